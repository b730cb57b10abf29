import type { TaskName } from '../analyses/tasks';
import type { Content } from '../model/content';

export interface JobRequest {
  /** Chosen by the caller; progress events and `cancelJob` use it. */
  jobId: string;
  task: TaskName;
  options: unknown;
  /** A document of the open project, or content that is given whole. */
  subject: { documentId: number } | { content: Content };
  /** Keeps the result in the project, under this name within the subject's document. */
  storeAs?: string;
}

export interface JobOutcome {
  /** After a cancel, the last partial result, or null if there was none. */
  result: unknown;
  cancelled: boolean;
  /** The `inputsHash` of the content that was worked on. */
  inputsHash: string;
}

export interface JobApi {
  runJob(request: JobRequest): JobOutcome;
  cancelJob(request: { jobId: string }): null;
}
