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
  /** Options whose values are documents of the open project, by id. The core fills them in. */
  documentOptions?: Record<string, number>;
  /** The result holds typed arrays, and comes as `Packed`. */
  packs?: boolean;
  /** With `packs`: the job whose result the caller still holds, or null. Arrays may then come as changes to that one's. */
  changesSince?: string | null;
}

/**
 * A value with each typed array among its fields, at any depth of objects, as `{ kind: 'Float64Array', base64 }`.
 * One that comes as changes holds only its new elements, and has their `places`, as a packed `Int32Array`.
 */
export type Packed = null | boolean | number | string | unknown[] | { [field: string]: Packed };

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
