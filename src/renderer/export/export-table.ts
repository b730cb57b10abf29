import type { Sheet } from '../../shared/table';

export async function exportTable(name: string, _sheet: Sheet, format: 'csv' | 'xlsx'): Promise<void> {
  throw new Error(`No writer for ${name}.${format}`);
}
