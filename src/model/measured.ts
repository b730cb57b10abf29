import { changed } from './fields/field';
import { isDeduced, type Demand, type Link, type Scenario } from './scenario';

/** The keys of a link's way out and way back, in the order of its two arcs. */
export const measuredKeys = [
  { measured: 'measured', fitted: 'fitted', history: 'history' },
  { measured: 'reverseMeasured', fitted: 'reverseFitted', history: 'reverseHistory' },
] as const;

const isMeasured = (link: Link): boolean => (link.measured ?? link.reverseMeasured) !== undefined;

export const hasLoads = ({ links }: Pick<Scenario, 'links'>): boolean => links.some(isMeasured);

const isFitted = (link: Link): boolean => link.measured === link.fitted && link.reverseMeasured === link.reverseFitted;

/**
 * How the demands stand to the measured loads. Adding or removing a link, or scaling the demands, is planning, and
 * leaves them `fitted`; only a change to a load makes them `outdated`. The user's own demands are `apart`.
 */
export function loadsStanding(scenario: Scenario): 'unmeasured' | 'undeduced' | 'apart' | 'outdated' | 'fitted' {
  const { links, demands } = scenario;
  if (!hasLoads(scenario)) return 'unmeasured';
  if (demands.length === 0) return 'undeduced';
  if (!demands.some(isDeduced)) return 'apart';
  return links.every(isFitted) ? 'fitted' : 'outdated';
}

/** The loads have changed since the demands were last deduced, and there are no demands of the user's in their place. */
export const awaitsDeduction = (scenario: Scenario): boolean =>
  ['undeduced', 'outdated'].includes(loadsStanding(scenario)) && !scenario.links.every(isFitted);

/** Takes up deduced demands, and records which loads they were fitted to. */
export function withDeduced(scenario: Scenario, demands: Demand[]): Scenario {
  const links = scenario.links.map((link) =>
    isFitted(link) ? link : changed(link, { fitted: link.measured, reverseFitted: link.reverseMeasured }),
  );
  return { ...scenario, links, demands };
}
