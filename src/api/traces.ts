import type { ReplayOptions } from '../analyses/replay/options';
import type { JobOutcome } from './jobs';

export interface ReplayRequest extends Required<ReplayOptions> {
  /** Also writes every transfer's finish time to this CSV file. */
  saveAs?: string;
}

export interface TraceApi {
  /** Replays a trace on a study of the open project. The result is a `ReplayResult`, and is stored as `replay`. */
  replayTrace(request: ReplayRequest & { jobId: string; documentId: number }): JobOutcome;
}
