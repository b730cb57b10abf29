import type { ChartSpec } from '../../present/chart/spec';
import type { ReplayResult } from './result';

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
