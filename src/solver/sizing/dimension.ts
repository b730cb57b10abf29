import type { Scenario } from '../../model/scenario';
import { checkedDesign, methodOf, ruleShareOf } from './checked-design';
import { alternativesTo, costCurve } from './comparison';
import { continuousSizing } from './continuous';
import { DEFAULT_TIME_LIMIT, type Design, type SizingOptions } from './design';
import { leastCost } from './least-cost';
import type { Outcome, SearchWatch } from './outcome';
import { problemOf, type Problem, type Watch } from './problem';
import { localRule, utilisationRule } from './rules';

interface SizingProgress {
  stage: 'routing' | 'searching' | 'comparing';
  fraction?: number;
  /** The best design so far, checked by the analysis. */
  design?: Design;
}

/** Each search made for comparison gets this share of the time limit, and this many seconds at most. */
const COMPARISON = { share: 0.1, seconds: 2 };
const REPORT_EVERY_MS = 200;
const FALLBACK_AFTER_MS = 1000;

function outcomeOf(problem: Problem, options: SizingOptions, watch: SearchWatch): Outcome | Promise<Outcome> {
  switch (methodOf(options)) {
    case 'least-cost':
      return leastCost(problem, watch);
    case 'continuous':
      return continuousSizing(problem, watch);
    case 'local':
      return localRule(problem, watch);
    case 'utilisation':
      return utilisationRule(problem, ruleShareOf(options));
  }
}

/** Sizes every link of a scenario. The time limit ends the search, but never before there is a valid design. */
export async function dimension(
  scenario: Scenario,
  options: SizingOptions = {},
  onProgress: (progress: SizingProgress) => void = () => {},
): Promise<Design> {
  const { timeLimit = DEFAULT_TIME_LIMIT } = options;
  const began = performance.now();
  let quietUntil = 0;
  const whenDue = (progress: () => SizingProgress): void => {
    const start = performance.now();
    if (start < quietUntil) return;
    onProgress(progress());
    // Checking a large design takes a while, and must leave most of the time to the search.
    quietUntil = performance.now() + Math.max(REPORT_EVERY_MS, 4 * (performance.now() - start));
  };
  const problem = problemOf(scenario, options, (fraction) => whenDue(() => ({ stage: 'routing', fraction })));

  const silent: Watch = { deadline: Infinity, tick: () => {} };
  let waiting: Outcome | undefined;
  let fallback: Outcome | undefined;
  let isFirst = true;
  const searching = (): SizingProgress => {
    const design = waiting && checkedDesign(problem, options, waiting, silent);
    waiting = undefined;
    return { stage: 'searching', fraction: Math.min(1, (performance.now() - began) / 1000 / timeLimit), design };
  };
  const outcome = await outcomeOf(problem, options, {
    deadline: began + 1000 * timeLimit,
    tick() {
      if (fallback && performance.now() - began > FALLBACK_AFTER_MS) {
        waiting = fallback;
        fallback = undefined;
        quietUntil = 0;
      }
      whenDue(searching);
    },
    onFallback: (lavish) => (fallback = lavish),
    onBetter(better) {
      if (isFirst) quietUntil = 0;
      waiting = better;
      fallback = undefined;
      isFirst = false;
      whenDue(searching);
    },
  });
  let design = checkedDesign(problem, options, outcome, silent);
  if (!options.compare) return design;

  const next = (): Watch => ({
    deadline: performance.now() + 1000 * Math.min(COMPARISON.seconds, COMPARISON.share * timeLimit),
    tick: () => whenDue(() => ({ stage: 'comparing' })),
  });
  const show = (changes: Partial<Design>): void => {
    design = { ...design, ...changes };
    onProgress({ stage: 'comparing', design });
  };
  show({});
  for await (const found of alternativesTo(problem, design, next))
    show({ alternatives: [...design.alternatives, ...found] });
  for await (const point of costCurve(problem, design, next))
    show({ curve: [...design.curve, point].sort((a, b) => a.factor - b.factor) });
  return design;
}
