import type { FailureKind } from '../../model/policy';
import type { FailureAnalysis } from './result';

/** A failure analysis in three counts. */
export interface Survival {
  tried: number;
  harmful: number;
  /** The harmful failures that cut a demand off, or overload a link. */
  severe: number;
}

export function survivalOf(analysis: FailureAnalysis, kinds: readonly FailureKind[] = analysis.of): Survival {
  const failures = analysis.failures.filter(({ kind }) => kinds.includes(kind));
  const harmful = failures.filter((failure) => failure.harmful);
  const severe = harmful.filter(({ cutDemands, overloadedLinks }) => cutDemands + overloadedLinks > 0);
  return { tried: failures.length, harmful: harmful.length, severe: severe.length };
}

/** Of the failures that a policy asks to survive. Undefined if there are none, or the analysis did not try them all. */
export function requiredSurvival(
  analysis: FailureAnalysis,
  survive: readonly FailureKind[] = [],
): Survival | undefined {
  const isCovered = survive.length > 0 && survive.every((kind) => analysis.of.includes(kind));
  return isCovered ? survivalOf(analysis, survive) : undefined;
}
