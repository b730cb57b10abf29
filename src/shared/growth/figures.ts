import type { Forecast, LinkGrowth } from '../../solver/growth/forecast';
import type { Scenario } from '../../solver/model/scenario';
import type { ChartPoint, ChartSpec } from '../chart/spec';
import { formatPercent, formatPort, NO_VALUE } from '../format';
import type { Legend, MapOverlay } from '../map/overlay';
import { directionName, nodeNamer } from '../node-names';
import { seriesTone } from '../palette';
import type { Table } from '../table';
import { dateText, factorText, isDue, timeLeftText } from './words';

export function growthTable({ nodes, demands }: Scenario, forecast: Forecast): Table<LinkGrowth> {
  const nameOf = nodeNamer(nodes);
  const demandsById = new Map(demands.map((demand) => [demand.id, demand]));
  const reasonOf = ({ cause, demand }: LinkGrowth): string | null => {
    const ends = demandsById.get(demand ?? '');
    if (cause === 'target') return `Target of ${ends ? directionName(nameOf, ends) : demand}`;
    return cause && (cause === 'limit' ? `Reaches ${formatPercent(forecast.maxUtilisation)}` : 'Overloads');
  };
  return {
    rows: forecast.links,
    columns: [
      { header: 'Link', value: ({ id }) => id },
      { header: 'Direction', value: (link) => directionName(nameOf, link) },
      {
        header: 'Capacity',
        kind: 'rate',
        value: ({ capacity }) => capacity,
        text: ({ capacity, members }) => (capacity > 0 ? formatPort(capacity / members, members) : NO_VALUE),
      },
      { header: 'Now', kind: 'share', hint: 'Utilisation at the start', value: ({ utilisation }) => utilisation },
      {
        header: 'Factor',
        kind: 'number',
        hint: 'What all demands can be multiplied by before this link runs out',
        value: ({ factor }) => factor,
        text: ({ factor }) => factorText(factor),
      },
      {
        header: 'Time left',
        kind: 'number',
        hint: 'In years, when exported',
        value: ({ years }) => years,
        text: ({ years }) => timeLeftText(years),
      },
      {
        header: 'Runs out',
        value: ({ date }) => date,
        text: ({ date, years }) => (years !== null && years <= 0 ? 'already' : dateText(date)),
      },
      {
        header: 'Order by',
        value: ({ orderBy }) => orderBy,
        text: ({ orderBy, years }) => (isDue(forecast, years) ? 'now' : dateText(orderBy)),
      },
      { header: 'Because', value: reasonOf },
    ],
  };
}

const horizons: [years: number, entry: Legend['entries'][number]][] = [
  [0, { tone: 'critical', label: 'Already' }],
  [1, { tone: 'level4', label: '< 1 year' }],
  [2, { tone: 'level3', label: '1–2' }],
  [3, { tone: 'level2', label: '2–3' }],
  [5, { tone: 'level1', label: '3–5' }],
  [Infinity, { tone: 'level0', label: '> 5 years' }],
];

export function runOutOverlay({ links }: Forecast): MapOverlay {
  const byId = new Map(links.map((link) => [link.id, link]));
  return {
    legend: { title: 'Runs out in', entries: horizons.map(([, entry]) => entry) },
    half(linkId, from) {
      const link = byId.get(linkId);
      if (!link || link.years === null) return { tone: 'idle' };
      const { years } = link;
      const { tone } = horizons.find(([within]) => years <= within)![1];
      if (from !== link.from) return { tone };
      return { tone, label: years <= 0 ? 'now' : timeLeftText(years), alert: years <= 0 };
    },
  };
}

function yearAxis({ timeline }: Forecast): ChartSpec['x'] {
  return { label: 'Years from the start', kind: 'number', min: 0, max: timeline.at(-1)?.years };
}

function runOutRule({ links }: Forecast): NonNullable<ChartSpec['rules']> {
  const years = links[0]?.years ?? 0;
  return years > 0 ? [{ axis: 'x', value: years, label: 'Runs out' }] : [];
}

/** The point of a line at `x`: its first if `x` is before it, and none if `x` is past its end. */
function pointAt(points: { x: number; y: number | null }[], x: number | null): ChartPoint[] {
  const next = x === null ? -1 : points.findIndex((point) => point.x >= x);
  if (next < 1) return points.slice(0, next + 1);
  const [left, right] = [points[next - 1], points[next]];
  if (left.y === null || right.y === null) return [];
  return [{ x, y: Math.min(1, left.y + ((right.y - left.y) * (x! - left.x)) / (right.x - left.x)) }];
}

/** In fifths, from below the lowest line up to 100 %, or past any line that starts above that. */
function utilisationAxis({ timeline, maxUtilisation }: Forecast): ChartSpec['y'] {
  const known = (shares: (number | null)[]): number[] => shares.filter((share) => share !== null);
  const lowest = Math.min(maxUtilisation ?? 1, ...timeline.flatMap(({ utilisation }) => known(utilisation)));
  const start = Math.max(0, ...known(timeline[0].utilisation));
  return {
    label: 'Utilisation',
    kind: 'share',
    min: Math.max(0, Math.ceil(5 * lowest) - 2) / 5,
    max: start < 1 ? 1 : Math.ceil(5 * 1.5 * start) / 5,
  };
}

/** The utilisation of the first links to run out, with a dot where each does. */
export function utilisationChart({ nodes }: Scenario, forecast: Forecast): ChartSpec {
  const { timeline, links, maxUtilisation } = forecast;
  const nameOf = nodeNamer(nodes);
  return {
    title: 'Utilisation of the first links, with a dot where each runs out',
    x: yearAxis(forecast),
    y: utilisationAxis(forecast),
    series: timeline[0].utilisation.flatMap((_, at): ChartSpec['series'] => {
      const points = timeline.map(({ years, utilisation }) => ({ x: years, y: utilisation[at] }));
      return [
        { label: directionName(nameOf, links[at]), mark: 'line', tone: seriesTone(at), points },
        { label: '', mark: 'points', tone: seriesTone(at), points: pointAt(points, links[at].years) },
      ];
    }),
    rules: maxUtilisation ? [{ axis: 'y', value: maxUtilisation, label: 'Limit' }] : [],
  };
}

export function servedChart({ demands }: Scenario, forecast: Forecast): ChartSpec {
  const points = forecast.timeline.map(({ years, served }) => ({ x: years, y: served / Math.max(1, demands.length) }));
  return {
    title: `Demands on target, by ${forecast.basis} throughput`,
    x: yearAxis(forecast),
    y: { label: 'Demands on target', kind: 'share', min: 0, max: 1 },
    series: [{ label: '', mark: 'line', tone: 'accent', points }],
    rules: runOutRule(forecast),
  };
}
