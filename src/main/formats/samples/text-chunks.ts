import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../../model/input-error';
import type { Note } from '../draft';
import type { OpenFile } from '../format';
import { decodeText } from '../input/decode';

const MOST_BYTES = 2_000_000_000;
const CHUNK_BYTES = 1 << 18;
/** A larger file is read a chunk at a time, and is never held whole. */
const MOST_BYTES_HELD = 1 << 23;
const LONGEST_LINE = 1 << 24;

function streamedPath({ choices: { source } }: OpenFile): string | undefined {
  if (!('path' in source)) return undefined;
  try {
    return statSync(source.path).size > MOST_BYTES_HELD ? source.path : undefined;
  } catch {
    // Reading it whole reports the fault.
    return undefined;
  }
}

function* byteChunks(path: string): Generator<Buffer> {
  let descriptor: number;
  try {
    descriptor = openSync(path, 'r');
  } catch (error) {
    throw new InputError(`the file could not be read (${(error as NodeJS.ErrnoException).code})`);
  }
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Where the last whole line ends, or 0. In UTF-16 a line end is one of two bytes, at an even place. */
function lastLineEnd(bytes: Buffer, mark: Buffer): number {
  if (mark.length === 0) return bytes.lastIndexOf('\n') + 1 || bytes.subarray(0, -1).lastIndexOf('\r') + 1;
  const lineEnd = Buffer.from(mark[0] === 0xff ? [10, 0] : [0, 10]);
  let at = bytes.lastIndexOf(lineEnd);
  while (at > 0 && at % 2 === 1) at = bytes.lastIndexOf(lineEnd, at - 1);
  return at < 0 ? 0 : at + 2;
}

function* streamedText(path: string, encoding: string | undefined, notes: Note[] = []): Generator<string> {
  let mark: Buffer | undefined;
  let rest: Buffer = Buffer.alloc(0);
  function decoded(bytes: Buffer): string {
    if (bytes.every((byte) => byte <= 32)) return '';
    const read = decodeText(Buffer.concat([mark!, bytes]), encoding);
    if (notes.length === 0) notes.push(...read.notes);
    return read.text;
  }
  for (const chunk of byteChunks(path)) {
    const isMarked = !mark && /^(fffe|feff)/.test(chunk.toString('hex', 0, 2));
    mark ??= chunk.subarray(0, isMarked ? 2 : 0);
    const bytes = Buffer.concat([rest, chunk.subarray(isMarked ? 2 : 0)]);
    const end = lastLineEnd(bytes, mark);
    if (bytes.length - end > LONGEST_LINE) throw new InputError('a line is past the limit of 16 MB');
    rest = bytes.subarray(end);
    if (end > 0) yield decoded(bytes.subarray(0, end));
  }
  yield decoded(rest);
}

function* slicesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const end = text.indexOf('\n', start + CHUNK_BYTES) + 1 || text.length;
    yield text.slice(start, end);
    start = end;
  }
}

/** The file's text in pieces that each end with a whole line. */
export function textChunks(file: OpenFile): Iterable<string> {
  const path = streamedPath(file);
  if (path === undefined) return slicesOf(file.text);
  if (statSync(path).size > MOST_BYTES) throw new InputError(`the file is past the limit of ${MOST_BYTES / 1e9} GB`);
  return streamedText(path, file.choices.encoding, file.notes);
}

/** The start of the file's text, to tell its form by; undefined if it is a workbook or a project. */
export function headText(file: OpenFile): { text: string; isWhole: boolean } | undefined {
  const path = streamedPath(file);
  const [bytes] = path === undefined ? [file.bytes] : byteChunks(path);
  const start = Buffer.from(bytes.subarray(0, 16)).toString('latin1');
  if (start.startsWith('PK\x03\x04') || start.startsWith('SQLite format 3')) return undefined;
  if (path === undefined) {
    const [text] = slicesOf(file.text);
    return { text: text.length > 4 * CHUNK_BYTES ? text.slice(0, CHUNK_BYTES) : text, isWhole: text === file.text };
  }
  // One long line, as JSON often is, is told by its bytes.
  if (!bytes.includes(10) && !bytes.includes(13)) return { text: Buffer.from(bytes).toString(), isWhole: false };
  const [text] = streamedText(path, file.choices.encoding);
  return { text, isWhole: false };
}
