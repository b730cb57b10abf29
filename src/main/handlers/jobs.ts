import type { Task } from '../../analyses/task';
import type { JobApi } from '../../api/jobs';
import type { Content } from '../../model/content';
import { inputsHash } from '../../model/inputs-hash';
import { SOLVER_VERSION } from '../../solver/version';
import { analysisTask } from '../jobs/task-files';
import type { Handlers, Services } from './services';

export function jobHandlers({ jobs, workspace }: Services): Handlers<JobApi> {
  // Jobs end in any order, and only the one that began last may store under a name.
  const newestJob = new Map<string, string>();

  return {
    async runJob({ jobId, task, options, subject, storeAs }) {
      const run = (content: Content): ReturnType<typeof jobs.asJob> =>
        jobs.asJob(jobId, async (control) =>
          jobs.run((await analysisTask(task)) as Task<Content, unknown>, content, options, control),
        );
      if ('content' in subject) return { ...(await run(subject.content)), inputsHash: '' };

      const { project } = workspace;
      const content = project.content(subject.documentId);
      const slot = `${subject.documentId}/${storeAs}`;
      newestJob.set(slot, jobId);
      const outcome = { ...(await run(content)), inputsHash: inputsHash(content) };
      if (storeAs !== undefined && outcome.result !== null && newestJob.get(slot) === jobId) {
        const { result, inputsHash } = outcome;
        project.storeResult(subject.documentId, storeAs, {
          options,
          result,
          inputsHash,
          solverVersion: SOLVER_VERSION,
        });
      }
      return outcome;
    },

    cancelJob({ jobId }) {
      jobs.cancel(jobId);
      return null;
    },
  };
}
