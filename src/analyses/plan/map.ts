import { utilisationLegend, utilisationStyle } from '../../present/map/load-overlays';
import type { Legend, MapOverlay } from '../../present/map/overlay';
import type { Scenario } from '../../model/scenario';
import { ordersOf, type Plan } from '../../solver/plan/plan';
import { equipmentText } from './words';

type Entry = Legend['entries'][number];

const UNCHANGED: Entry = { tone: 'idle', label: 'As today' };
const UNMET: Entry = { tone: 'critical', label: 'Not enough' };

/** Colours each link by `entryOf`, and labels those that have changed with their size in the period. */
function sizesOverlay(
  { links }: Scenario,
  plan: Plan,
  period: number,
  legend: Legend,
  entryOf: (link: string) => Entry,
): MapOverlay {
  const sizes = new Map(plan.periods[period].links.map((link) => [link.id, link]));
  const starts = new Map(links.map(({ id, from }) => [id, from]));
  const unmet = new Set(plan.unmet.filter((entry) => entry.period === period).map(({ link }) => link));
  const styleOf = (link: string): Entry => (unmet.has(link) ? UNMET : entryOf(link));
  const used = new Set([...sizes.keys()].map(styleOf));
  return {
    legend: { ...legend, entries: [...legend.entries, UNCHANGED, UNMET].filter((entry) => used.has(entry)) },
    half(link, from) {
      const entry = styleOf(link);
      const isLabelled = entry !== UNCHANGED && sizes.has(link) && starts.get(link) === from;
      return {
        tone: entry.tone,
        label: isLabelled ? equipmentText(sizes.get(link)!) : undefined,
        alert: entry === UNMET,
      };
    },
  };
}

/** What enters service in this period, and what did before it. */
export function periodOverlay(scenario: Scenario, plan: Plan, period: number): MapOverlay {
  const now: Entry = { tone: 'accent', label: 'This period' };
  const before: Entry = { tone: 'series1', label: 'Earlier' };
  const entries = new Map<string, Entry>();
  for (const order of ordersOf(plan))
    if (order.period <= period) entries.set(order.link, order.period === period ? now : before);
  return sizesOverlay(
    scenario,
    plan,
    period,
    { title: 'Upgraded', entries: [now, before] },
    (link) => entries.get(link) ?? UNCHANGED,
  );
}

/** Each link's size at the end of the plan, coloured by the year of its first order. */
export function firstOrderOverlay(scenario: Scenario, plan: Plan): MapOverlay {
  const years: Entry[] = [
    { tone: 'accent', label: 'Year 1' },
    { tone: 'series1', label: 'Year 2' },
    { tone: 'series2', label: plan.years.length > 3 ? 'Later' : 'Year 3' },
  ];
  const entries = new Map<string, Entry>();
  for (const { link, period } of ordersOf(plan).toReversed())
    entries.set(link, years[Math.min(2, Math.floor((period * plan.policy.periodMonths) / 12))]);
  const legend = { title: 'First upgraded in', entries: years };
  return sizesOverlay(scenario, plan, plan.periods.length - 1, legend, (link) => entries.get(link) ?? UNCHANGED);
}

/** The busier direction at the period's heaviest, in the worst state that the policy asks about. */
export function periodLoadOverlay({ periods, policy }: Plan, period: number): MapOverlay {
  const peaks = new Map(periods[period].links.map(({ id, peakUtilisation }) => [id, peakUtilisation]));
  return {
    legend: utilisationLegend(policy.survive.length > 0 ? 'Peak, in the worst failure' : 'Peak of the period'),
    half: (link) => utilisationStyle(peaks.get(link) ?? null, (peaks.get(link) ?? 0) >= 1),
  };
}
