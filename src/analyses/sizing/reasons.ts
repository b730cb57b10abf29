import { directionName, nodeNamer } from '../../model/node-names';
import type { Scenario } from '../../model/scenario';
import { formatPercent } from '../../present/format';
import type { Forcing } from '../../solver/sizing/design';
import { failureNamer } from '../failures/words';

/** `Target of Lyon → Paris, with Lyon – Dijon down`. */
export function forcingNamer(scenario: Scenario, ceiling = 'The limit on utilisation'): (forcing: Forcing) => string {
  const nameOf = nodeNamer(scenario.nodes);
  const failureName = failureNamer(scenario);
  const demands = new Map(scenario.demands.map((demand) => [demand.id, demand]));
  return ({ cause, demand, failure }) => {
    const ends = demands.get(demand ?? '');
    const causes = { target: `Target of ${ends ? directionName(nameOf, ends) : demand}`, load: 'Its load', ceiling };
    return causes[cause] + (failure ? `, with ${failureName(failure)} down` : '');
  };
}

/** A gap is rounded up, so that it never reads as none. */
export const gapInWords = (gap: number): string =>
  `not proved optimal, gap ${formatPercent(Math.max(1, Math.ceil(gap * 1000)) / 1000)}`;
