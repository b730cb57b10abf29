import type { SteadyDraw } from '../../solver/crowd/steady-state';
import { efficiencyAt } from '../../solver/model/efficiency';
import type { Study } from '../../solver/model/study';
import type { ChartSpec, Series } from '../chart/spec';
import type { CrowdResult, ReplayResult } from './results';

export function efficiencyChart({ efficiency, capacity }: Study, { load, tippingPoint }: CrowdResult): ChartSpec {
  const corners =
    typeof efficiency === 'object' ? efficiency.map(([flows]) => flows).filter((flows) => flows >= 1) : [];
  const last = Math.max(10, Math.ceil(1.2 * (corners.at(-1) ?? 0)));
  const pointAt = (x: number): Series['points'][number] => ({ x, y: capacity * efficiencyAt(efficiency, x) });
  return {
    title: 'What the link delivers, by the size of the crowd',
    x: { label: 'Flows in progress', kind: 'count', min: 0, max: last },
    y: { label: 'Delivered', kind: 'rate', min: 0 },
    series: [
      {
        label: 'Offered',
        mark: 'dashed',
        tone: 'series1',
        points: [0, last].map((x) => ({ x, y: load * capacity })),
      },
      { label: 'Delivered', mark: 'line', tone: 'series0', points: [1, ...corners, last].map(pointAt) },
      { label: '', mark: 'points', tone: 'series0', points: corners.map(pointAt) },
    ],
    rules: tippingPoint === null ? [] : [{ axis: 'x', value: tippingPoint, label: 'Tipping point' }],
  };
}

export function crowdLawChart({ law }: CrowdResult): ChartSpec | undefined {
  if (!law || law.chances.length < 2) return undefined;
  const stride = Math.ceil(law.chances.length / 500);
  const points = law.chances.map((y, x) => ({ x, y })).filter(({ x }) => x % stride === 0);
  return {
    title: 'How often the crowd has each size',
    x: { label: 'Flows in progress', kind: 'count', min: 0 },
    y: { label: 'Share of the time', kind: 'share', min: 0 },
    series: [{ label: '', mark: 'steps', points }],
  };
}

export function crowdChart({ crowd: { times, least, most }, firstStart }: ReplayResult): ChartSpec {
  const peaks = times.map((time, at) => ({ x: time - firstStart, y: most[at] }));
  const isExact = least.every((flows, at) => flows === most[at]);
  return {
    title: isExact ? 'The crowd over time' : 'The crowd over time, from fewest to most flows',
    x: { label: 'Time from the first start', kind: 'time', min: 0 },
    y: { label: 'Flows in progress', kind: 'count', min: 0 },
    series: isExact
      ? [{ label: '', mark: 'steps', points: peaks }]
      : [
          {
            label: '',
            mark: 'band',
            tone: 'series0',
            points: times.map((time, at) => ({ x: time - firstStart, low: least[at], high: most[at] })),
          },
          { label: '', mark: 'line', tone: 'series0', points: peaks },
        ],
  };
}

export function lookBackChart({ lookBacks }: SteadyDraw): ChartSpec | undefined {
  if (lookBacks.length === 0) return undefined;
  return {
    title: 'Work found by looking further back',
    x: { label: 'Time looked back', kind: 'time', log: true },
    y: { label: 'Work', kind: 'size', min: 0 },
    series: [{ label: '', mark: 'steps', points: lookBacks.map(({ seconds, work }) => ({ x: seconds, y: work })) }],
  };
}
