import type { FailureAnalysis } from './analyze-failures';

/** A failure analysis in three counts. */
export interface Survival {
  tried: number;
  harmful: number;
  /** The harmful failures that cut a demand off, or overload a link. */
  severe: number;
}

export function survivalOf({ failures }: FailureAnalysis): Survival {
  const harmful = failures.filter((failure) => failure.harmful);
  const severe = harmful.filter(({ cutDemands, overloadedLinks }) => cutDemands + overloadedLinks > 0);
  return { tried: failures.length, harmful: harmful.length, severe: severe.length };
}
