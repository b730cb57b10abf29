import type { Task } from '../../analyses/task';
import type { JobApi, JobOutcome, JobRequest, Packed } from '../../api/jobs';
import type { Content } from '../../model/content';
import { inputsHash } from '../../model/inputs-hash';
import { SOLVER_VERSION } from '../../solver/version';
import { analysisTask } from '../jobs/task-files';
import type { Handlers, Services } from './services';

function packed(value: unknown): Packed {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value as Packed;
  if (!ArrayBuffer.isView(value))
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, packed(field)]));
  const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return { kind: value.constructor.name, base64: bytes.toString('base64') };
}

export function jobHandlers({ jobs, workspace }: Services): Handlers<JobApi> {
  // Jobs end in any order, and only the one that began last may store under a name.
  const newestJob = new Map<string, string>();

  async function runOn(content: Content, request: JobRequest): Promise<Omit<JobOutcome, 'inputsHash'>> {
    const { jobId, task, documentOptions, packs } = request;
    const documents = Object.entries(documentOptions ?? {}).map(([name, id]) => [name, workspace.project.content(id)]);
    const options = documentOptions ? { ...request.options!, ...Object.fromEntries(documents) } : request.options;
    const outcome = await jobs.asJob(jobId, async (control) =>
      jobs.run((await analysisTask(task)) as Task<Content, unknown>, content, options, control),
    );
    return packs ? { ...outcome, result: packed(outcome.result) } : outcome;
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
