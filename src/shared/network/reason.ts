import { flowCap, type Profile } from '../../solver/model/scenario';
import type { DemandResult, LinkResult } from '../../solver/network/analyze';
import { formatRate } from '../format';
import { directionName, type NodeNamer } from '../node-names';

/** Why a demand gets the throughput that it does, in a sentence or two. */
export function reasonFor(
  demand: DemandResult,
  bottleneck: LinkResult | undefined,
  profile: Profile | undefined,
  nameOf: NodeNamer,
): string {
  if (!bottleneck) return `No path leads from ${nameOf(demand.from)} to ${nameOf(demand.to)}.`;
  const name = directionName(nameOf, bottleneck);
  const { load, headroom, members } = bottleneck;
  if (demand.status === 'overloaded')
    return `${name} is offered ${formatRate(load)}, and can carry ${formatRate(load + headroom * members)}. Transfers pile up without end.`;
  const spare = `${formatRate(headroom)} of headroom${members > 1 ? ` on each of its ${members} members` : ''}`;
  if (demand.limitedBy === 'link') return `Limited by ${name}: ${spare}.`;
  const cap = flowCap(profile) === profile?.accessRate ? 'access rate' : 'TCP window';
  return `Limited by its ${cap}, to ${formatRate(demand.best)}. Its tightest link is ${name}: ${spare}.`;
}
