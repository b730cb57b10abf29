import type { JobOutcome } from './jobs';
import type { FileSource } from './project';

export const dateOrders = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof dateOrders)[number];

/** A trace of transfers, with what its file may leave unclear. */
export interface TraceFile {
  source: FileSource;
  encoding?: string;
  decimal?: 'point' | 'comma';
  dates?: DateOrder;
}

export interface ReplayOptions {
  /** With none, a made-up trace of the study's own traffic is replayed. */
  file?: TraceFile;
  pureDelay: boolean;
}

export interface ReplayRequest extends Required<ReplayOptions> {
  /** Also writes every transfer's finish time to this CSV file. */
  saveAs?: string;
}

export interface TraceApi {
  /** Replays a trace on a study of the open project. The result is a `ReplayResult`, and is stored as `replay`. */
  replayTrace(request: ReplayRequest & { jobId: string; documentId: number }): JobOutcome;
}
