import { decodeHTMLStrict } from 'entities';
import { InputError, quote } from '../../../model/input-error';
import { checkDepth, checkItems, countMarks } from '../input/limits';

export interface GmlEntry {
  key: string;
  value: string | GmlEntry[];
  line: number;
}

/** GML is a list of keys, each with a word, a quoted text or a list in brackets. */
export function parseGml(text: string): GmlEntry[] {
  const tokens = /\n|#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g;
  const open: { entries: GmlEntry[]; line: number }[] = [{ entries: [], line: 1 }];
  let line = 1;
  let count = 0;
  let key: string | undefined;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (token === '\n') line++;
    else if (token[0] === '#') continue;
    else if (key === undefined && token === ']' && open.length > 1) open.pop();
    else if (key === undefined) {
      if (!/^[\p{L}_]/u.test(token)) throw new InputError(`line ${line}: a key is expected, not ${quote(token)}`);
      key = token;
    } else {
      if (token === ']') throw new InputError(`line ${line}: ${quote(key)} has no value`);
      const quoted = token[0] === '"';
      if (quoted && (token.length === 1 || !token.endsWith('"')))
        throw new InputError(`line ${line}: the text has no closing quote`);
      const value = token === '[' ? [] : quoted ? decodeHTMLStrict(token.slice(1, -1)) : token;
      open[open.length - 1].entries.push({ key, value, line });
      if (typeof value !== 'string') checkDepth(open.push({ entries: value, line }));
      if (quoted) line += countMarks(token, '\n');
      checkItems(++count, 'values');
      key = undefined;
    }
  }
  if (open.length > 1)
    throw new InputError(`line ${open.at(-1)!.line}: this [ is never closed; is the file cut short?`);
  if (key !== undefined) throw new InputError(`line ${line}: ${quote(key)} has no value`);
  return open[0].entries;
}
