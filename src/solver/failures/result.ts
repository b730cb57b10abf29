import type { Basis, FailureKind } from '../../model/policy';
import type { Failure } from './single-failures';
import type { WorstTransfer } from './worst-transfers';

/** The failed item behind a worst figure; null where no failure is worse than the normal state. */
export interface WorstCase {
  worstCase: string | null;
  worstKind: FailureKind | null;
}

/** One direction of a link. */
export interface WorstLink extends WorstCase {
  id: string;
  from: string;
  to: string;
  capacity: number;
  load: number;
  worstLoad: number;
  worstUtilisation: number | null;
  overloaded: boolean;
  /** Whether its worst load is over the ceiling for failures. */
  overCeiling: boolean;
}

export interface WorstDemand extends WorstCase, WorstTransfer {
  id: string;
  from: string;
  to: string;
  target: number | null;
  guaranteed: number;
  worstGuaranteed: number;
  /** The failed items that leave it with no route. Its own end nodes are not among them. */
  cutBy: string[];
  /** In how many failures it is cut off, overloaded or below its target. */
  shortIn: number;
}

export interface Harm {
  /** Demands that lose their last route, and their traffic. */
  cutDemands: number;
  cutRate: number;
  overloadedLinks: number;
  /** The other links that are over the policy's ceiling. */
  linksOverCeiling: number;
  /** Demands that have a route, but cross an overloaded link. */
  overloadedDemands: number;
  /** The other demands that are below their target, by the policy's basis. */
  missedTargets: number;
  /** The traffic of the demands that are cut off or overloaded. */
  lostRate: number;
  peakUtilisation: number;
}

export interface RankedFailure extends Failure, Harm {
  /** Whether some demand that is served, or meets its target, in the normal state no longer does, or a link passes the ceiling. */
  harmful: boolean;
}

export interface FailureAnalysis {
  of: FailureKind[];
  basis: Basis;
  maxUtilisation: number | null;
  maxUtilisationInFailure: number | null;
  normal: Harm;
  /** The most harmful first. */
  failures: RankedFailure[];
  links: WorstLink[];
  demands: WorstDemand[];
  notes: string[];
}

/** Figures that differ by rounding alone are a tie, which the earlier state wins. */
export const TIE = 1e-10;

export const caseOf = (failure: Failure | undefined): WorstCase => ({
  worstCase: failure?.id ?? null,
  worstKind: failure?.kind ?? null,
});
