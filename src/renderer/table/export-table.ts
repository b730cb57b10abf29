import { exportFormats } from '../../present/export/formats';
import type { Sheet } from '../../present/table';
import { saveAs } from '../chooser/save-as';
import { call } from '../state/api';

export async function exportTable(title: string, sheet: Sheet, format: 'csv' | 'xlsx'): Promise<void> {
  await saveAs(title, exportFormats[format], (jobId, path) =>
    call('exportSheet', { jobId, path, format, title, sheet }),
  );
}
