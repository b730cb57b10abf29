import type { FileApi, ImportRequest } from '../../shared/api/files';
import type { Task } from '../../shared/tasks/task';
import { isScenario } from '../../solver/model/content';
import { InputError } from '../../solver/model/input-error';
import type { ImportOrder } from '../formats/assemble/import';
import { formatTasks } from '../formats/tasks';
import type { Handlers, Services } from './services';

export function fileHandlers({ jobs, workspace }: Services): Handlers<FileApi> {
  async function run<Subject, Result>(
    jobId: string,
    task: Task<Subject, null, Result>,
    subject: Subject,
  ): Promise<Result | null> {
    return (await jobs.asJob<Result>(jobId, (control) => jobs.run(task, subject, null, control))).result;
  }

  function orderOf({ files, settings, into }: ImportRequest): ImportOrder {
    if (into === undefined) return { files, settings };
    const content = workspace.project.content(into);
    if (!isScenario(content)) throw new InputError('Only a scenario can take an import in');
    return { files, settings, into: content };
  }

  return {
    previewImport: (request) => run(request.jobId, formatTasks.previewImport, orderOf(request)),
    readImport: (request) => run(request.jobId, formatTasks.readImport, orderOf(request)),
  };
}
