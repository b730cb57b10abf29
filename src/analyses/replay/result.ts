import type { Study } from '../../model/study';
import type { Replay, Trace } from '../../solver/crowd/replay';
import {
  longestTransfers,
  replayedFlow,
  summariseReplay,
  type CrowdCurve,
  type ReplayedFlow,
  type ReplaySummary,
} from '../../solver/crowd/replay-summary';
import { IGNORED_WEIGHTS, ignoresWeights } from '../overload/notes';

/** A replay in brief, whatever the length of its trace. */
export interface ReplayResult extends ReplaySummary {
  /** The trace's file; null for a made-up one. */
  name: string | null;
  /** The timestamp that times are counted from, if the trace has timestamps. */
  origin: string | null;
  pureDelay: boolean;
  crowd: CrowdCurve;
  /** The transfers that took longest, longest first. */
  longest: ReplayedFlow[];
  notes: string[];
}

const LISTED_TRANSFERS = 1000;

export function replayResult(
  study: Study,
  trace: Trace,
  replayed: Replay,
  about: Pick<ReplayResult, 'name' | 'origin' | 'pureDelay' | 'notes'>,
): ReplayResult {
  const { summary, crowd } = summariseReplay(study, trace, replayed);
  const notes = [...about.notes];
  if (ignoresWeights(study) && !about.pureDelay) notes.push(IGNORED_WEIGHTS);
  if (study.classes.some(({ backlog, next }) => backlog || next))
    notes.push("Only the trace's transfers are replayed: the study's backlog and follow-ups add none.");
  const { finishes } = replayed;
  const longest = longestTransfers(trace, finishes, LISTED_TRANSFERS).map(replayedFlow(study, trace, finishes));
  return { ...about, ...summary, crowd, longest, notes };
}
