import type { ExportChoice } from '../../shared/api/files';
import { exportFormats } from '../../shared/export/formats';
import { exportTables } from '../../shared/export/tables';
import { call } from '../state/api';
import type { OpenDocument } from '../state/document.svelte';
import { workspace } from '../state/workspace.svelte';
import { saveAs } from './save-as';

export function exportDocument(doc: OpenDocument, choice: Omit<ExportChoice, 'path'>): Promise<boolean> {
  const name = choice.table ? `${doc.name} - ${exportTables[choice.table]}` : doc.name;
  return saveAs(name, exportFormats[choice.format], async (jobId, path) => {
    await workspace.writes.settled();
    return call('exportDocument', { jobId, documentId: doc.id, path, ...choice });
  });
}
