import { growthFinder, overridden, resolvePolicy } from '../../model/policy';
import { policySchema } from '../../model/policy-schema';
import type { Scenario } from '../../model/scenario';
import { validate } from '../../model/validate';
import { checkSizable } from '../../model/work-limits';
import { cheapestCourses, type Standing } from '../sizing/least-cost';
import { Pacer } from '../sizing/pacer';
import { problemOf, UNWATCHED, type Watch } from '../sizing/problem';
import { exposureOf } from '../sizing/protection';
import { checkedPlan } from './checked-plan';
import { deliveryOf } from './delivery';
import { laddersOf, poolOf } from './periods';
import { PLAN_TIME_LIMIT, type Plan, type PlanOptions } from './plan';
import { sensitivityOf, shifted, SHIFTS } from './sensitivity';

interface PlanProgress {
  stage: 'routing' | 'searching' | 'varying';
  fraction?: number;
  /** The best plan so far, checked by the analysis. */
  plan?: Plan;
}

/** Each plan for other growth gets this share of the time limit at most, and no longer than the plan itself took. */
const VARIANT = { share: 0.1, leastSeconds: 0.5 };
const SECONDS_FOR_REASONS = 2;
const NO_TIME: Watch = { ...UNWATCHED, deadline: 0 };

/** The orders of least present cost. The time limit ends the search, but never before there is a valid plan. */
export async function makePlan(
  given: Scenario,
  options: PlanOptions = {},
  onProgress: (progress: PlanProgress) => void = () => {},
): Promise<Plan> {
  const { timeLimit = PLAN_TIME_LIMIT, sensitivity = true, ports } = options;
  const scenario = ports && given.ports.length === 0 ? { ...given, ports } : given;
  const policy = resolvePolicy({ policy: validate(policySchema, overridden(scenario.policy, options)) });
  checkSizable(scenario);
  const pacer = new Pacer();
  const report = (stage: PlanProgress['stage'], plan?: Plan): void =>
    onProgress({ stage, fraction: Math.min(1, pacer.seconds / timeLimit), plan });
  const watchFor = (stage: PlanProgress['stage'], seconds: number): Watch => ({
    deadline: performance.now() + 1000 * seconds,
    tick: () => pacer.whenDue(() => report(stage)),
  });

  const routed = problemOf(scenario, policy, (fraction) =>
    pacer.whenDue(() => onProgress({ stage: 'routing', fraction })),
  );
  // The ladders count monthly costs period by period.
  const today = { ...routed, upgrade: true, months: 0 };
  const ladders = laddersOf(today, policy);
  const delivery = deliveryOf(today, policy, watchFor('routing', Infinity).tick);
  const givens = { ...(await exposureOf(today)), delivery };
  const growth = Float64Array.from(scenario.demands, growthFinder(scenario, policy));

  const pool = poolOf(today, ladders, policy, growth, watchFor('routing', Infinity));
  const ownLimit = timeLimit * (sensitivity ? 1 - SHIFTS.length * VARIANT.share : 1);
  const watch = pacer.watch<Standing>(ownLimit, (found) =>
    report('searching', found && checkedPlan(pool, found, policy, givens, NO_TIME)),
  );
  const standing = await cheapestCourses(pool, watch);
  let plan = checkedPlan(pool, standing, policy, givens, watchFor('searching', SECONDS_FOR_REASONS));
  if (!sensitivity || scenario.demands.length === 0) return plan;
  if (pacer.seconds > timeLimit)
    return { ...plan, notes: [...plan.notes, 'No time was left to try slower and faster growth.'] };

  const seconds = Math.min(VARIANT.share * timeLimit, Math.max(VARIANT.leastSeconds, pacer.seconds));
  for (const shift of SHIFTS) {
    report('varying', plan);
    const variantWatch = watchFor('varying', Math.min(seconds, timeLimit - pacer.seconds));
    const other = poolOf(
      today,
      ladders,
      policy,
      growth.map((rate) => shifted(rate, shift)),
      variantWatch,
    );
    // Starting from the plan keeps every order that the other growth gives no cause to change.
    const found = await cheapestCourses(other, variantWatch, other.likeliest(pool.weightsOf(standing.picks)));
    const variant = checkedPlan(other, found, policy, givens, { ...variantWatch, deadline: 0 });
    plan = { ...plan, sensitivity: [...plan.sensitivity, sensitivityOf(plan, variant, shift)] };
  }
  return plan;
}
