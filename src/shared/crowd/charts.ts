import type { SteadyDraw } from '../../solver/crowd/steady-state';
import { efficiencyAt } from '../../solver/model/efficiency';
import type { Study } from '../../solver/model/study';
import type { ChartSpec, Series } from '../chart/spec';
import type { CrowdResult, ReplayResult } from './results';

export function efficiencyChart({ efficiency, capacity }: Study, { load, tippingPoint }: CrowdResult): ChartSpec {
  const corners =
    typeof efficiency === 'object' ? efficiency.map(([flows]) => flows).filter((flows) => flows >= 1) : [];
  const last = Math.max(10, 1.25 * (corners.at(-1) ?? 0));
  const pointAt = (x: number): Series['points'][number] => ({ x, y: capacity * efficiencyAt(efficiency, x) });
  return {
    title: 'What the link delivers, by the size of the crowd',
    x: { label: 'Flows in progress', kind: 'number', min: 0, max: Math.ceil(last) },
    y: { label: 'Delivered', kind: 'rate', min: 0 },
    series: [
      {
        label: 'Offered',
        mark: 'dashed',
        tone: 'series1',
        points: [0, Math.ceil(last)].map((x) => ({ x, y: load * capacity })),
      },
      { label: 'Delivered', mark: 'line', tone: 'series0', points: [1, ...corners, Math.ceil(last)].map(pointAt) },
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
    x: { label: 'Flows in progress', kind: 'number', min: 0 },
    y: { label: 'Share of the time', kind: 'share', min: 0 },
    series: [{ label: '', mark: 'steps', points }],
  };
}

export function crowdChart({ crowd: { times, least, most }, firstStart }: ReplayResult): ChartSpec {
  const steps = (label: string, flows: number[], tone: Series['tone']): Series => ({
    label,
    tone,
    mark: 'steps',
    points: times.map((time, at) => ({ x: time - firstStart, y: flows[at] })),
  });
  const isExact = least.every((flows, at) => flows === most[at]);
  return {
    title: 'The crowd over time',
    x: { label: 'Time from the first start', kind: 'time', min: 0 },
    y: { label: 'Flows in progress', kind: 'number', min: 0 },
    series: isExact
      ? [steps('', most, 'series0')]
      : [steps('Fewest in each span', least, 'series4'), steps('Most in each span', most, 'series0')],
  };
}

export function lookBackChart({ lookBacks }: SteadyDraw): ChartSpec | undefined {
  if (lookBacks.length === 0) return undefined;
  return {
    title: 'The work now, by how long ago the link was taken as empty',
    x: { label: 'Time looked back', kind: 'time', log: true },
    y: { label: 'Work', kind: 'size', min: 0 },
    series: [{ label: '', mark: 'steps', points: lookBacks.map(({ seconds, work }) => ({ x: seconds, y: work })) }],
  };
}
