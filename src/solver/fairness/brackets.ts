import { isStudy, type Content } from '../model/content';
import { totalRates } from '../model/follow-ups';
import { emptyScenario, type Scenario } from '../model/scenario';
import type { Study } from '../model/study';
import { analyze, type DemandResult } from '../network/analyze';

/** The bounds on balanced fairness and the estimate between them, which exist for a network of any size. */
export type Bracket = Pick<
  DemandResult,
  'id' | 'rate' | 'guaranteed' | 'expected' | 'best' | 'storeForward' | 'status'
>;

function asScenario({ capacity, efficiency, classes }: Study): Scenario {
  const [ends, rates] = [{ from: 'a', to: 'b' }, totalRates(classes)];
  return {
    ...emptyScenario(),
    nodes: [{ id: ends.from }, { id: ends.to }],
    links: [{ id: 'link', ...ends, capacity, efficiency }],
    profiles: classes.map(({ id, accessRate }) => ({ id, accessRate })),
    demands: classes.map(({ id }, index) => ({ id, ...ends, rate: Math.max(0, rates[index]), profile: id })),
  };
}

/** By demand or class, with every rate multiplied by `factor`. */
export function bracketsOf(content: Content, factor = 1): Bracket[] {
  const scenario = isStudy(content) ? asScenario(content) : content;
  if (factor === 1) return analyze(scenario).demands;
  return analyze({ ...scenario, demands: scenario.demands.map((one) => ({ ...one, rate: one.rate * factor })) })
    .demands;
}
