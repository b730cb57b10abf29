import { efficiencyAt } from '../../model/efficiency';
import type { Study } from '../../model/study';
import type { ChartSpec, Series } from '../../present/chart/spec';
import type { SteadyDraw } from '../../solver/crowd/steady-state';
import { listsCrowd, type CrowdResult } from './result';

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
  if (!law || law.chances.length < 2 || !listsCrowd(law)) return undefined;
  const stride = Math.ceil(law.chances.length / 500);
  const points = law.chances.map((y, x) => ({ x, y })).filter(({ x }) => x % stride === 0);
  return {
    title: 'How often the crowd has each size',
    x: { label: 'Flows in progress', kind: 'count', min: 0 },
    y: { label: 'Share of the time', kind: 'share', min: 0 },
    series: [{ label: '', mark: 'steps', points }],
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
