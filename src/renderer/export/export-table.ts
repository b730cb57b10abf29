import { exportFormats } from '../../shared/export/formats';
import type { Sheet } from '../../shared/table';
import { call } from '../state/api';
import { saveAs } from './save-as';

export async function exportTable(title: string, sheet: Sheet, format: 'csv' | 'xlsx'): Promise<void> {
  await saveAs(title, exportFormats[format], (jobId, path) =>
    call('exportSheet', { jobId, path, format, title, sheet }),
  );
}
