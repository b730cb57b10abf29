import { realpathSync, statSync, writeFileSync } from 'node:fs';
import { InputError } from '../../../model/input-error';
import { replaceFile } from '../../project/durable';
import { explained } from '../../project/faults';
import { isSqlite, readHeader } from '../../project/header';

/** Writes the file whole or not at all, and never over a project. */
export function saveExport(path: string, data: string | Uint8Array): void {
  explained(path, 'write', () => {
    const present = statSync(path, { throwIfNoEntry: false });
    if (present && !present.isFile())
      throw new InputError(`${path}: this is ${present.isDirectory() ? 'a folder' : 'a device or a pipe'}, not a file`);
    if (present && isSqlite(readHeader(path)))
      throw new InputError(`${path}: this is a project or a database, so it was left as it is. Choose another name`);
    replaceFile(present ? realpathSync(path) : path, (draft) => writeFileSync(draft, data));
  });
}
