import type { ExportChoice } from '../../shared/api/files';
import { formatOfPath } from '../../shared/export/formats';
import type { Sheet } from '../../shared/table';
import { workerTask } from '../../shared/tasks/task';
import type { Content } from '../../solver/model/content';
import { InputError } from '../../solver/model/input-error';
import { importFiles, type ImportOrder } from './assemble/import';
import { csvOf, workbookOf } from './output/sheets';
import { writeDocument } from './output/write-document';
import { previewImport } from './preview';

export const formatTasks = {
  previewImport: workerTask((order: ImportOrder, _options: null) => previewImport(order)),
  readImport: workerTask((order: ImportOrder, _options: null) => {
    const { content, notes, unitFault } = importFiles(order);
    if (unitFault) throw new InputError(unitFault);
    return { content, notes };
  }),
  writeDocument: workerTask(({ content, choice }: { content: Content; choice: ExportChoice }, _options: null) =>
    writeDocument(content, choice),
  ),
  writeSheet: workerTask(({ path, title, sheet }: { path: string; title: string; sheet: Sheet }, _options: null) =>
    formatOfPath(path) === 'xlsx' ? workbookOf([[title, sheet]]) : csvOf(sheet),
  ),
};
