import type { Network } from '../network/compile';
import type { Routing } from '../network/routing';
import { overloads, isOver } from './harm';
import { caseOf, type WorstLink } from './result';
import type { Failure } from './single-failures';

export function worstLinks(
  network: Network,
  normal: Routing,
  worstLoad: Float64Array,
  causes: Failure[],
  ceiling: number | undefined,
): WorstLink[] {
  const { nodes, links } = network.scenario;
  return [...worstLoad.keys()]
    .filter((arc) => network.arcExists[arc])
    .map((arc) => {
      const capacity = network.arcCapacity[arc] * network.arcMembers[arc];
      return {
        id: links[arc >> 1].id,
        from: nodes[network.arcFrom[arc]].id,
        to: nodes[network.arcTo[arc]].id,
        capacity,
        load: normal.load[arc],
        worstLoad: worstLoad[arc],
        worstUtilisation: capacity > 0 ? worstLoad[arc] / capacity : null,
        overloaded: overloads(network, arc, worstLoad[arc]),
        overCeiling: isOver(network, arc, worstLoad[arc], ceiling),
        ...caseOf(causes[arc]),
      };
    });
}
