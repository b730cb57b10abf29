import { emptyScenario, type Scenario } from './scenario';
import type { Study } from './study';

/** A study as a network of one link, for the analysis. `rates` are its classes' traffic, follow-ups included. */
export function studyAsScenario({ capacity, efficiency, classes }: Study, rates: readonly number[]): Scenario {
  const ends = { from: 'in', to: 'out' };
  return {
    ...emptyScenario(),
    nodes: [{ id: ends.from }, { id: ends.to }],
    links: [{ id: 'link', ...ends, capacity, efficiency }],
    profiles: classes.map(({ id, accessRate, target }) => ({ id, accessRate, target })),
    demands: classes.map(({ id }, index) => ({ id, ...ends, rate: Math.max(0, rates[index]), profile: id })),
  };
}
