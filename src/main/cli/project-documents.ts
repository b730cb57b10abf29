import { statSync } from 'node:fs';
import { explained } from '../project/faults';
import { isSqlite, readHeader } from '../project/header';
import { readProjectFile } from '../project/read';
import type { StoredDocument } from '../project/rows';

/** A project's documents with their stored results; none for any other kind of file. */
export function projectDocuments(file: string): StoredDocument[] {
  // A pipe can be read only once, so it is not looked into.
  const isProject = explained(file, 'read', () => statSync(file).isFile()) && isSqlite(readHeader(file));
  return isProject ? readProjectFile({ path: file }) : [];
}
