import { workerTask } from '../../analyses/task';
import type { ExportChoice, FileFindings, SheetOrder } from '../../api/files';
import type { Content } from '../../model/content';
import { InputError } from '../../model/input-error';
import { importFiles, type ImportOrder } from './assemble/import';
import { csvOf, workbookOf } from './output/sheets';
import { writeDocument } from './output/write-document';
import { previewImport } from './preview';
import { reader as ownReader } from './readers/headroom-json';

export const formatTasks = {
  previewImport: workerTask((order: ImportOrder, _options: null) => previewImport(order)),
  readImport: workerTask((order: ImportOrder, _options: null) => {
    const findings: FileFindings[] = [];
    const { content, notes, unitFault, loadFault } = importFiles(order, findings);
    const fault = unitFault ?? loadFault;
    if (fault) throw new InputError(fault);
    return { content, notes, isOwn: findings.every(({ format }) => format === ownReader.name) };
  }),
  writeDocument: workerTask(({ content, choice }: { content: Content; choice: ExportChoice }, _options: null) =>
    writeDocument(content, choice),
  ),
  writeSheet: workerTask(({ format, title, sheet }: SheetOrder, _options: null) =>
    format === 'xlsx' ? workbookOf([[title, sheet]]) : csvOf(sheet),
  ),
};
