import { idBetween } from '../../model/edits/new-items';
import { idsOf } from '../../model/edits/unique-name';
import type { Link, Scenario } from '../../model/scenario';
import type { SuggestedLink } from './design';

/**
 * The scenario with these links added. Their capacity is left for sizing to choose. Each takes the highest metric at
 * its ends, so that it is no short cut for the whole network.
 */
export function withSuggestedLinks(
  scenario: Scenario,
  suggested: readonly Omit<SuggestedLink, 'protects'>[],
): Scenario {
  const taken = idsOf(scenario.links);
  const highest = new Map<string, number>();
  for (const { from, to, metric = 1, reverseMetric = metric } of scenario.links)
    for (const end of [from, to]) highest.set(end, Math.max(metric, reverseMetric, highest.get(end) ?? 0));
  const added = suggested.map(({ from, to, lengthKm }): Link => {
    const metric = Math.max(highest.get(from) ?? 0, highest.get(to) ?? 0) || 1;
    const id = idBetween(scenario, from, to, taken);
    return { id, from, to, capacity: 0, ...(metric !== 1 && { metric }), ...(lengthKm !== null && { lengthKm }) };
  });
  return { ...scenario, links: [...scenario.links, ...added] };
}
