import { isStudy, type Content } from '../../../model/content';
import { exportTables, tablesIn } from '../../../present/export/tables';
import { sheetsOf, workbookOf } from '../output/sheets';
import type { Writer } from '../output/writer';

export const write: Writer<Content> = async (content, { table }) => {
  const tables = table ? [table] : tablesIn(content).filter((name) => name !== 'matrix');
  const { data, notes } = await workbookOf(
    sheetsOf(content, tables).map((sheet, at) => [exportTables[tables[at]], sheet]),
  );
  if (isStudy(content)) notes.push('The workbook lists the classes only. JSON holds a whole study.');
  return { data, notes };
};
