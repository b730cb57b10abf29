import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../model/input-error';
import { damaged, explained } from './faults';
import { APPLICATION_ID } from './schema';

const MAGIC = 'SQLite format 3\0';
const HEADER_BYTES = 100;
const VERSION_AT = 60;
const APPLICATION_AT = 68;

/** Whether a file's first bytes are those of an SQLite database, a project or not. */
export function isSqlite(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, MAGIC.length)) === MAGIC;
}

export function readHeader(path: string): Uint8Array {
  return explained(path, 'read', () => {
    const file = openSync(path, 'r');
    try {
      const header = new Uint8Array(HEADER_BYTES);
      return header.subarray(0, readSync(file, header));
    } finally {
      closeSync(file);
    }
  });
}

/** Refuses what is not ours from its bytes alone, since merely opening a database can make SQLite write to it. */
export function checkHeader(name: string, bytes: Uint8Array, newestVersion: number): void {
  if (bytes.length === 0) throw new InputError(`${name}: the file is empty`);
  if (!isSqlite(bytes)) throw new InputError(`${name}: this is not a Headroom project, or its beginning is damaged`);
  if (bytes.length < HEADER_BYTES) throw damaged(name, 'it is cut short');
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  if (header.getUint32(APPLICATION_AT) !== APPLICATION_ID)
    throw new InputError(`${name}: this is an SQLite database of some other program, not a Headroom project`);
  const version = header.getUint32(VERSION_AT);
  if (version === 0) throw damaged(name, 'it has no version');
  if (version > newestVersion)
    throw new InputError(
      `${name}: this project comes from a newer version of Headroom (file version ${version}; this one reads up to ${newestVersion}). Update Headroom to open it`,
    );
}
