import type { Task } from '../../analyses/task';
import type { JobApi, JobOutcome, JobRequest } from '../../api/jobs';
import type { Content } from '../../model/content';
import { inputsHash } from '../../model/inputs-hash';
import { checkWorkable } from '../../model/work-limits';
import { SOLVER_VERSION } from '../../solver/version';
import { packed } from '../jobs/packed';
import { analysisTask } from '../jobs/task-files';
import type { Handlers, Services } from './services';

export function jobHandlers({ jobs, workspace }: Services): Handlers<JobApi> {
  // Jobs end in any order, and only the one that began last may store under a name.
  const newestJob = new Map<string, string>();
  let lastSent: { jobId: string; result: unknown } | undefined;

  async function runOn(content: Content, request: JobRequest): Promise<Omit<JobOutcome, 'inputsHash'>> {
    const { jobId, task, documentOptions, packs, changesSince } = request;
    checkWorkable(content, task);
    const documents = Object.entries(documentOptions ?? {}).map(([name, id]) => [name, workspace.project.content(id)]);
    const options = documentOptions ? { ...request.options!, ...Object.fromEntries(documents) } : request.options;
    const outcome = await jobs.asJob(jobId, async (control) =>
      jobs.run((await analysisTask(task)) as Task<Content, unknown>, content, options, control),
    );
    if (!packs) return outcome;
    const held = lastSent?.jobId === changesSince ? lastSent?.result : undefined;
    if (changesSince !== undefined) lastSent = { jobId, result: outcome.result };
    return { ...outcome, result: packed(outcome.result, held) };
  }

  return {
    async runJob(request) {
      const { jobId, options, subject, storeAs } = request;
      if ('content' in subject) return { ...(await runOn(subject.content, request)), inputsHash: '' };

      const { project } = workspace;
      const content = project.content(subject.documentId);
      const slot = `${subject.documentId}/${storeAs}`;
      newestJob.set(slot, jobId);
      const outcome = { ...(await runOn(content, request)), inputsHash: inputsHash(content) };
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
