import type { ExportChoice } from '../../api/files';
import { exportFormats } from '../../present/export/formats';
import { exportTables } from '../../present/export/tables';
import { saveAs } from '../chooser/save-as';
import { call } from '../state/api';
import type { OpenDocument } from '../state/document.svelte';
import { workspace } from '../state/workspace.svelte';

export function exportDocument(doc: OpenDocument, choice: Omit<ExportChoice, 'path'>): Promise<boolean> {
  const name = choice.table ? `${doc.name} - ${exportTables[choice.table]}` : doc.name;
  return saveAs(name, exportFormats[choice.format], async (jobId, path) => {
    await workspace.writes.settled();
    return call('exportDocument', { jobId, documentId: doc.id, path, ...choice });
  });
}
