import { parseContent, type Content } from '../../../model/content';
import { InputError } from '../../../model/input-error';
import { looseName, noteRespelt, type Note } from '../draft';
import { refuseForeignJson } from '../foreign-files';
import type { Reader } from '../format';
import { lineOfValue, looksLikeJson } from '../syntax/json';

/** Validation names an item as in `(links[3])`, and the text knows its line. */
function withLine(message: string, text: string): string {
  const [, collection, index] = /^\w+(?: "(?:[^"\\]|\\.)*")? \((\w+)\[(\d+)\]\)/.exec(message) ?? [];
  const line = collection && lineOfValue(text, [collection, Number(index)]);
  return line ? `line ${line}: ${message}` : message;
}

type Item = Record<string, unknown> | null;

/** Gives a node's id to the ends that fit that node alone but for letter case or spacing, and lists their spellings. */
function respellEnds({ nodes, links, demands }: Record<string, Item[]>): string[] {
  const ids = Map.groupBy(
    [nodes].flat().map((node) => String(node?.id)),
    looseName,
  );
  const respelt = new Set<string>();
  for (const item of [links, demands].flat())
    for (const end of ['from', 'to']) {
      const name = item?.[end];
      const fits = typeof name === 'string' ? ids.get(looseName(name)) : undefined;
      if (fits?.length !== 1 || fits[0] === name) continue;
      respelt.add(name as string);
      item![end] = fits[0];
    }
  return [...respelt];
}

function contentOf(json: unknown, notes: Note[]): Content {
  try {
    return parseContent(json);
  } catch (error) {
    if (!(error instanceof InputError) || !error.message.includes('unknown node')) throw error;
    noteRespelt(notes, respellEnds(json as Record<string, Item[]>));
    return parseContent(json);
  }
}

export const reader: Reader = {
  name: 'Headroom JSON',
  order: 11,
  recognises: ({ text }) => looksLikeJson(text),
  read({ json, text, notes }) {
    refuseForeignJson(json);
    try {
      return contentOf(json, notes);
    } catch (error) {
      throw error instanceof InputError ? new InputError(withLine(error.message, text)) : error;
    }
  },
};
