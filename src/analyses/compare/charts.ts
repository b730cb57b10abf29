import { directionName, nodeNamer } from '../../model/node-names';
import type { ChartSpec } from '../../present/chart/spec';
import type { Comparison } from '../../solver/compare/compare';
import { throughputProfile } from '../network/charts';

export function profileChart({ demands }: Comparison): ChartSpec {
  return throughputProfile([
    { label: 'A', tone: 'series1', mark: 'dashed', demands: demands.flatMap(({ a }) => a ?? []) },
    { label: 'B', tone: 'series0', mark: 'line', demands: demands.flatMap(({ b }) => b ?? []) },
  ]);
}

/** Null where no demand's throughput changes. */
export function largestChangesChart({ demands, nodes }: Comparison, count = 10): ChartSpec | null {
  const rows = demands.slice(0, count).filter(({ change }) => change);
  if (rows.length === 0) return null;
  const nameOf = nodeNamer(nodes);
  const bars = (sign: number): ChartSpec['series'][number]['points'] =>
    rows.flatMap(({ change }, at) => (Math.sign(change!) === sign ? [{ x: change, y: at }] : []));
  return {
    title: 'The largest changes',
    x: { label: 'Change of expected throughput, from A to B (estimate)', kind: 'rate' },
    y: { label: '', categories: rows.map((row) => directionName(nameOf, row)) },
    series: [
      { label: 'Faster in B', mark: 'bars' as const, tone: 'good' as const, points: bars(1) },
      { label: 'Slower in B', mark: 'bars' as const, tone: 'bad' as const, points: bars(-1) },
    ].filter(({ points }) => points.length > 0),
  };
}
