import type { Allocation } from '../../solver/fairness/allocate';
import type { ChartSpec } from '../chart/spec';
import { formatPercent } from '../format';
import { byDirection, type MapOverlay } from '../map/overlay';
import { policyWords } from './words';

const MOST_BARS = 8;

/** The rate of one flow under each policy, for the first few that have flows. */
export function allocationChart(allocations: Allocation[]): ChartSpec | undefined {
  const { classes } = allocations[0];
  const busy = [...classes.keys()].filter((index) => classes[index].flows > 0);
  const shown = busy.slice(0, MOST_BARS);
  if (shown.length === 0) return undefined;
  return {
    title: `Rate of one flow, by policy${busy.length > MOST_BARS ? ` (the first ${MOST_BARS})` : ''}`,
    x: { label: '', categories: shown.map((index) => classes[index].id) },
    y: { label: 'Rate of one flow', kind: 'rate', min: 0 },
    series: allocations
      .map(({ policy, classes: rates }) => ({
        label: policyWords[policy].label,
        mark: 'bars' as const,
        points: shown.map((index, x) => ({ x, y: rates[index].perFlow })),
      }))
      .filter(({ points }) => points.some(({ y }) => y !== null)),
  };
}

export function fullLinksOverlay({ links }: Allocation): MapOverlay {
  const find = byDirection(links);
  return {
    legend: {
      title: 'With these flows',
      entries: [
        { tone: 'level4', label: 'Full' },
        { tone: 'level1', label: 'Has room' },
        { tone: 'idle', label: links.some(({ full }) => full === null) ? 'Idle or not known' : 'Idle' },
      ],
    },
    half(linkId, from) {
      const link = find(linkId, from);
      if (!link || link.full === null) return { tone: 'idle' };
      return link.full
        ? { tone: 'level4', label: 'full', alert: true }
        : { tone: 'level1', label: formatPercent(link.utilisation) };
    },
  };
}
