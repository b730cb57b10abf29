import type { Choice, Forcing } from './design';
import { arcsOf, type Problem, type Watch } from './problem';
import type { Screening } from './screening';

/** What a method of sizing gives, before the analysis has checked it. */
export interface Outcome extends Pick<Screening, 'impossible' | 'cutOff'> {
  choices: Choice[];
  lowerBound: number | null;
  optimal: boolean;
  /** By link. */
  forcings(): (Forcing | null)[];
}

export interface SearchWatch extends Watch {
  /** Hears of each better design or bound. */
  onBetter?(outcome: Outcome): void;
  /** Hears of a valid but lavish design, to stand in if the first real one is slow to come. */
  onFallback?(outcome: Outcome): void;
}

/** A link's size is set by its load, in the state where its busier direction peaks. */
export function forcedByLoad(problem: Problem, link: number, cause: Forcing['cause']): Forcing {
  const { peakLoad, peakState, states } = problem;
  const arc = arcsOf(problem, link).reduce((a, b) => (peakLoad[b] > peakLoad[a] ? b : a));
  return { cause, demand: null, failure: states[peakState[arc]].failure };
}

export function forcedByTarget({ network, states }: Problem, row: { demand: number; state: number }): Forcing {
  return { cause: 'target', demand: network.scenario.demands[row.demand].id, failure: states[row.state].failure };
}
