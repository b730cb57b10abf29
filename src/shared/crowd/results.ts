import { commonAccessRate, crowdLaw, timeToTip, type CrowdLaw } from '../../solver/crowd/birth-death';
import type { Replay, Trace } from '../../solver/crowd/replay';
import {
  longestTransfers,
  replayedFlow,
  summariseReplay,
  type CrowdCurve,
  type ReplayedFlow,
  type ReplaySummary,
} from '../../solver/crowd/replay-summary';
import { stabilityOf, type Stability } from '../../solver/crowd/stability';
import type { Study } from '../../solver/model/study';
import { finiteOrNull } from '../../solver/overload/class-figures';
import { IGNORED_WEIGHTS, ignoresWeights } from '../overload/notes';

export interface CrowdResult extends Stability {
  law: CrowdLaw | null;
  /** Mean seconds from an empty link to the tipping point; null if there is none, or if it is out of reach. */
  timeToTip: number | null;
  notes: string[];
}

export function crowdResult(study: Study): CrowdResult {
  const stability = stabilityOf(study);
  const law = crowdLaw(study);
  const notes: string[] = [];
  if (!law && stability.verdict !== 'unstable')
    notes.push(
      commonAccessRate(study) === undefined
        ? 'The classes have different access rates, so the size of the crowd has no simple law; a simulation gives it.'
        : 'The efficiency curve reaches to too many flows for the law of the crowd to be summed.',
    );
  if (law && study.sharing !== 'fair' && study.classes.length > 1)
    notes.push('The throughput and the size of the crowd are those of equal shares, not of the weights.');
  return { ...stability, law, timeToTip: finiteOrNull(timeToTip(study) ?? Infinity), notes };
}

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
