import type { Basis, ResolvedPolicy } from '../../model/policy';
import { passesCeiling } from './criteria';
import type { Analysis, DemandResult, LinkResult, Status } from './analyze';
import { meetsTarget } from './bounds';

/** A demand's status as a policy sees it: by the estimate, no target is uncertain. */
export function statusBy(
  basis: Basis,
  { status, expected, target }: Pick<DemandResult, 'status' | 'expected' | 'target'>,
): Status {
  if (basis === 'guaranteed' || status !== 'uncertain') return status;
  return meetsTarget(expected, target ?? 0) ? 'met' : 'missed';
}

/** The ids of the links that are over the ceiling in some direction. */
export function linksOverCeiling(links: readonly LinkResult[], ceiling: number | undefined): Set<string> {
  const over = links.filter(({ load, headroom, members }) => passesCeiling(load, load + headroom * members, ceiling));
  return new Set(over.map(({ id }) => id));
}

/** Whether the analysed state meets the policy. */
export const holds = ({ links, demands }: Analysis, { basis, maxUtilisation }: ResolvedPolicy): boolean =>
  demands.every((demand) => statusBy(basis, demand) === 'met') && linksOverCeiling(links, maxUtilisation).size === 0;
