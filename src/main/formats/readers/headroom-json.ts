import { parseContent } from '../../../solver/model/content';
import { InputError } from '../../../solver/model/input-error';
import type { Reader } from '../format';
import { lineOfValue, looksLikeJson } from '../syntax/json';

/** Validation names an item as in `(links[3])`, and the text knows its line. */
function withLine(message: string, text: string): string {
  const [, collection, index] = /^\w+(?: "(?:[^"\\]|\\.)*")? \((\w+)\[(\d+)\]\)/.exec(message) ?? [];
  const line = collection && lineOfValue(text, [collection, Number(index)]);
  return line ? `line ${line}: ${message}` : message;
}

export const reader: Reader = {
  name: 'Headroom JSON',
  order: 11,
  recognises: ({ text }) => looksLikeJson(text),
  read({ json, text }) {
    try {
      return parseContent(json);
    } catch (error) {
      throw error instanceof InputError ? new InputError(withLine(error.message, text)) : error;
    }
  },
};
