import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, quote } from '../../../model/input-error';
import { checkDepth, checkItems, countMarks } from '../input/limits';

const faultWords: Record<string, string> = {
  PropertyNameExpected: 'a field name in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma is expected',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'nothing may follow the last }',
  UnexpectedEndOfString: 'the text has no closing quote',
  InvalidCharacter: 'the text holds a tab or another control character',
  InvalidEscapeCharacter: 'a backslash in text must be doubled',
};

const lenient = { allowTrailingComma: true };
/** Past this length, a tree of the text would cost more than a line number is worth. */
const LONGEST_LOCATED = 20_000_000;

/** Holds the text to the limits before anything is built, and counts the fields that it writes. */
function countWrittenFields(text: string): number {
  let depth = 0;
  let commas = 0;
  let containers = 0;
  let fields = 0;
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') {
      for (at++; at < text.length && text[at] !== '"' && text[at] !== '\n'; at++) if (text[at] === '\\') at++;
    } else if (mark === '/' && (text[at + 1] === '/' || text[at + 1] === '*')) {
      at = text.indexOf(text[at + 1] === '/' ? '\n' : '*/', at + 2) + Number(text[at + 1] === '*');
      if (at <= 0) break;
    } else if (mark === ':') fields++;
    else if (mark === ',') checkItems(++commas, 'values');
    else if (mark === '}' || mark === ']') depth = Math.max(0, depth - 1);
    else if (mark === '{' || mark === '[') {
      checkDepth(++depth);
      checkItems(++containers, 'values');
    }
  }
  return fields;
}

function countFields(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (let at = 0; at < value.length; at++) count += countFields(value[at]);
  else for (const key in value) count += 1 + countFields((value as Record<string, unknown>)[key]);
  return count;
}

function refuseFirstFault(text: string): void {
  const seen: Set<string>[] = [];
  const refuse = (line: number, column: number, fault: string): never => {
    throw new InputError(`line ${line + 1}, column ${column + 1}: ${fault}`);
  };
  visit(
    text,
    {
      onObjectBegin: () => void seen.push(new Set()),
      onObjectEnd: () => void seen.pop(),
      onObjectProperty(name, _offset, _length, line, column) {
        if (seen.at(-1)!.has(name)) refuse(line, column, `the field ${quote(name)} is given twice`);
        seen.at(-1)!.add(name);
      },
      onError(code, offset, length, line, column) {
        const found = quote(text.slice(offset, offset + length));
        refuse(line, column, faultWords[printParseErrorCode(code)] ?? `${found} is not valid JSON`);
      },
    },
    lenient,
  );
}

/** DOT may start with a comment too. */
export const looksLikeJson = (text: string): boolean =>
  /^\s*(\{|\[\s*[[{\]])/.test(text) ||
  (/^\s*\/[/*]/.test(text) && !/^(strict )?(di)?graph\b/m.test(text.slice(0, 5000)));

/** JSON, with comments and trailing commas allowed. A field that is given twice is refused. */
export function parseJson(text: string): unknown {
  const written = countWrittenFields(text);
  try {
    const value: unknown = JSON.parse(text);
    if (countFields(value) === written) return value;
  } catch {
    // The slower reader below says where the fault is.
  }
  refuseFirstFault(text);
  return getNodeValue(parseTree(text, [], lenient)!);
}

/** The line on which the value at `path` starts, if the text has several. */
export function lineOfValue(text: string, path: (string | number)[]): number | undefined {
  if (text.length > LONGEST_LOCATED || !text.trim().includes('\n')) return undefined;
  const tree = parseTree(text, [], lenient);
  const node = tree && findNodeAtLocation(tree, path);
  return node && countMarks(text.slice(0, node.offset), '\n') + 1;
}
