import type { ChartPoint, ChartSpec, Series } from '../../present/chart/spec';
import { formatRate } from '../../present/format';
import type { DemandResult } from '../../solver/network/analyze';

type Figures = Pick<DemandResult, 'expected' | 'target'>;

const MOST_STEPS = 200;

/** A staircase from the slowest demand to the fastest. With many demands, a step shows the slowest of its share. */
function staircase(demands: readonly Figures[]): ChartPoint[] {
  const sorted = Float64Array.from(demands, ({ expected }) => expected).sort();
  const steps = Math.min(MOST_STEPS, sorted.length);
  const startOf = (step: number): number => Math.floor((step * sorted.length) / steps);
  return Array.from({ length: steps }, (_, step) =>
    [step, step + 1].map((edge) => ({ x: startOf(edge) / sorted.length, y: sorted[startOf(step)] })),
  ).flat();
}

/** How expected throughput is spread over the demands, with the target where they all share one. */
export function throughputProfile(lines: (Omit<Series, 'points'> & { demands: readonly Figures[] })[]): ChartSpec {
  const [target, ...otherTargets] = new Set(lines.flatMap(({ demands }) => demands.map(({ target }) => target)));
  return {
    title: 'Expected throughput once up to speed, from the slowest demand to the fastest',
    x: { label: 'Share of demands', kind: 'share', min: 0, max: 1 },
    y: { label: 'Expected (estimate)', kind: 'rate', min: 0 },
    series: lines.map(({ demands, ...series }) => ({ ...series, points: staircase(demands) })),
    rules:
      target && otherTargets.length === 0 ? [{ axis: 'y', value: target, label: `Target ${formatRate(target)}` }] : [],
  };
}
