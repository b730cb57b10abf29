import { statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../model/input-error';
import { replaceFile } from '../project/durable';
import { explained } from '../project/faults';

/** Refuses a hopeless path before the work begins, and keeps a slip of the hand from replacing a plan with its report. */
export function checkPdfPath(path: string): void {
  const present = explained(path, 'write', () => {
    statSync(dirname(path));
    return statSync(path, { throwIfNoEntry: false });
  });
  if (present?.isDirectory()) throw new InputError(`${path}: this is a folder, not a file`);
  if (present && !(present.isFile() && (/\.pdf$/i.test(path) || present.size === 0)))
    throw new InputError(`${path}: this exists and is not a .pdf file, so it was left as it is. Choose another name`);
}

export function savePdf(path: string, bytes: Uint8Array): void {
  explained(path, 'write', () => replaceFile(path, (draft) => writeFileSync(draft, bytes)));
}
