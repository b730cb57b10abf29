import { growthFinder, overridden, type Policy, type ResolvedPolicy } from '../../model/policy';
import type { Port, Scenario } from '../../model/scenario';
import type { Failure } from '../failures/single-failures';
import {
  withChoices,
  type Design,
  type Equipment,
  type Forcing,
  type Impossible,
  type Protection,
} from '../sizing/design';

export const PLAN_TIME_LIMIT = 25;

/** The policy's fields override the scenario's. */
export interface PlanOptions extends Policy {
  /** Seconds, for the plan and its variants together. */
  timeLimit?: number;
  /** Also plans for slower and faster growth. On by default. */
  sensitivity?: boolean;
  /** The catalogue to use if the scenario has none. */
  ports?: Port[];
}

/** Why an order cannot be put off. `new`: the link has no capacity yet. `saving`: it only lowers the total cost. */
export interface OrderReason extends Omit<Forcing, 'cause'> {
  cause: Forcing['cause'] | 'new' | 'saving';
}

/** Its capacity and members are the link's once the order is in service. */
export interface Order extends Equipment {
  link: string;
  /** An index into the plan's periods. */
  period: number;
  before: Equipment | null;
  /** `add`: members of the link's own kind. `replace`: another kind, and the old ports are worth nothing. */
  action: 'new' | 'add' | 'replace';
  bought: number;
  /** One-off, at the prices of its date, not discounted. */
  cost: number;
  /** What it adds to the monthly bill. Negative where it ends a dearer lease. */
  monthlyCost: number;
  orderBy: string;
  inService: string;
  /** The day to order by is the plan's start, or before it. */
  orderNow: boolean;
  /** Null only in a plan whose search was cut short. */
  forcedBy: OrderReason | null;
  /** A cheaper order would do for this period, and cost more in the end. */
  buysAhead: boolean;
}

export interface PlannedLink extends Equipment {
  id: string;
  /** Of the busier direction, at the period's heaviest: with nothing down, and in the worst state. */
  utilisation: number;
  peakUtilisation: number;
}

/** Money as it is paid, not discounted. */
export interface Spending {
  start: string;
  /** The first day after it. */
  end: string;
  oneOff: number;
  /** The monthly costs of all its months. */
  recurring: number;
  /** `oneOff` + `recurring`. */
  spend: number;
}

export interface Period extends Spending {
  /** For one month, of all members in service. */
  monthlyCost: number;
  /** `spend`, discounted to the plan's start. */
  presentCost: number;
  /** Whether the policy holds throughout, but for demands that a failure cuts off. */
  met: boolean;
  /** Every link, in the scenario's order. */
  links: PlannedLink[];
  /** The dearest first. */
  orders: Order[];
}

/** Twelve months from the plan's start, or what is left of the horizon. An order counts when it enters service. */
export interface BudgetYear extends Spending {
  orders: number;
}

/** Something that no order can mend. Demands that fail in one period for one cause on one link share an entry. */
export interface Unmet {
  period: number;
  start: string;
  link: string | null;
  /** `ceiling`: the largest size on offer passes the limit on utilisation. */
  cause: Impossible['cause'] | 'ceiling';
  /** In lower case, with no full stop. Where there are several demands, it is the first one's. */
  reason: string;
  failure: Failure | null;
  /** The first few that are affected, and how many there are. */
  demands: string[];
  demandCount: number;
}

/** A link that ends the first year differently under other growth. */
export interface OrderChange {
  link: string;
  /** `extra`: an order that the plan does not have in its first year. `dropped`: one that can wait. */
  change: 'extra' | 'dropped' | 'larger' | 'smaller';
  /** At the end of the first year. Null where nothing is ordered in it. */
  planned: Equipment | null;
  instead: Equipment | null;
  /** The change in the link's one-off cost in the first year. */
  cost: number;
}

/** The plan made again, with every yearly rate of growth moved by `shift`. */
export interface Sensitivity {
  shift: number;
  /** The policy's rate, once moved. */
  growth: number;
  feasible: boolean;
  optimal: boolean;
  cost: number;
  gap: number;
  firstYearSpend: number;
  changes: OrderChange[];
}

/** The wait for the first orders. */
export interface Delivery {
  /** When an order that is placed at the plan's start arrives. */
  earliest: string;
  /** The day before that on which today's links run out, if they do. It is not looked for while a link has no capacity. */
  runsOut: string | null;
}

export interface Plan {
  /** What it was judged by. */
  policy: ResolvedPolicy;
  /** `unmet` is empty. */
  feasible: boolean;
  /** The present value of all periods. */
  cost: number;
  lowerBound: number;
  /** (cost − lowerBound) ÷ cost. */
  gap: number;
  optimal: boolean;
  /** Over the horizon, not discounted. */
  oneOff: number;
  recurring: number;
  spend: number;
  /** How many demands have a target. */
  targets: number;
  periods: Period[];
  years: BudgetYear[];
  unmet: Unmet[];
  delivery: Delivery;
  cutOff: Design['cutOff'];
  /** Null unless a failure cuts a demand off. */
  protection: Protection | null;
  /** Slower growth, then faster. It is empty until the plan itself is settled. */
  sensitivity: Sensitivity[];
  notes: string[];
}

export const periodCountOf = ({ years, periodMonths }: ResolvedPolicy): number =>
  Math.round((12 * years) / periodMonths);

export const ordersOf = ({ periods }: Plan): Order[] => periods.flatMap(({ orders }) => orders);

/**
 * The network as it stands in a period, with the traffic of the period's start or end. Its policy is the plan's,
 * starting on that day, so that planning it again goes on from there.
 */
export function scenarioAt(scenario: Scenario, plan: Plan, period: number, moment: 'start' | 'end' = 'end'): Scenario {
  const { policy } = plan;
  const years = ((period + Number(moment === 'end')) * policy.periodMonths) / 12;
  const growthOf = growthFinder(scenario, policy);
  const demands = scenario.demands.map((demand) => ({
    ...demand,
    rate: Number((demand.rate * (1 + growthOf(demand)) ** years).toPrecision(15)),
  }));
  const built = withChoices(scenario, plan.periods[period].links);
  // Counters that were read on the first day say nothing of a later one.
  const links = years > 0 ? built.links.map(({ measured, reverseMeasured, ...link }) => link) : built.links;
  return { ...built, links, demands, policy: overridden(policy, { start: plan.periods[period][moment] }) };
}
