import type { Scenario } from '../../model/scenario';
import { formatOfPath } from '../../present/export/formats';
import { saveExport } from '../formats/output/save';
import { writeDocument } from '../formats/output/write-document';
import { printNotes } from './output';

/** Writes JSON, unless the file's ending names another format. */
export async function saveScenario(path: string, scenario: Scenario): Promise<void> {
  const { data, notes } = await writeDocument(scenario, { path, format: formatOfPath(path) ?? 'json' });
  saveExport(path, data);
  printNotes(notes);
}
