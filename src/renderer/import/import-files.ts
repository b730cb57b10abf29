import type { Content } from '../../model/content';
import type { FileSource } from '../../model/file-source';
import { call } from '../state/api';
import { showDialog } from '../state/dialogs.svelte';
import { workspace } from '../state/workspace.svelte';
import ImportDialog from './ImportDialog.svelte';

/** The document in a Headroom JSON file of which there is nothing to say. The dialog explains any other. */
async function plainDocument(source: FileSource): Promise<Content | undefined> {
  const name = /([^/\\]*)\.json$/i.exec('path' in source ? source.path : source.name)?.[1];
  if (name === undefined) return undefined;
  const request = { jobId: crypto.randomUUID(), files: [{ source }], settings: {} };
  const read = await call('readImport', request).catch(() => null);
  return read?.isOwn && read.notes.length === 0 ? { ...read.content, name: read.content.name || name } : undefined;
}

export async function importFiles(sources: FileSource[]): Promise<void> {
  const documents = await Promise.all(sources.map(plainDocument));
  if (documents.includes(undefined)) return showDialog(ImportDialog, { sources });
  for (const content of documents) await workspace.add(content!);
}
