import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import type { FileSource } from '../../../model/file-source';
import { InputError } from '../../../model/input-error';
import { checkBytes } from './limits';

const readFaults: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you do not have permission to read this file',
  EPERM: 'you do not have permission to read this file',
  EBUSY: 'another program has locked this file; close it there and try again',
};

/** How messages name a file. */
export const nameOf = (source: FileSource): string => ('path' in source ? source.path : source.name);

export const shortNameOf = (source: FileSource): string => basename(nameOf(source));

function readWhole(descriptor: number): Buffer {
  const { size } = fstatSync(descriptor);
  checkBytes(size);
  // A pipe states no size, so the limit is also held while reading.
  const chunks: Buffer[] = [];
  for (let total = 0; ; checkBytes(total)) {
    const chunk = Buffer.allocUnsafe(Math.max(size - total, 65_536));
    const length = readSync(descriptor, chunk);
    if (length === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
    total += length;
  }
}

export function readBytes(source: FileSource): Uint8Array {
  if (!('path' in source)) {
    checkBytes(source.base64.length * 0.75);
    return Buffer.from(source.base64, 'base64');
  }
  let descriptor: number | undefined;
  try {
    descriptor = openSync(source.path, 'r');
    return readWhole(descriptor);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '' } = error as NodeJS.ErrnoException;
    throw new InputError(readFaults[code] ?? `the file could not be read (${code})`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
