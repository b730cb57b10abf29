import { workerTask } from '../../shared/tasks/task';
import { InputError } from '../../solver/model/input-error';
import { importFiles, type ImportOrder } from './assemble/import';
import { previewImport } from './preview';

export const formatTasks = {
  previewImport: workerTask((order: ImportOrder, _options: null) => previewImport(order)),
  readImport: workerTask((order: ImportOrder, _options: null) => {
    const { content, notes, unitFault } = importFiles(order);
    if (unitFault) throw new InputError(unitFault);
    return { content, notes };
  }),
};
