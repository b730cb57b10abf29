import { directionName, nodeNamer } from '../../model/node-names';
import type { ChartSpec } from '../../present/chart/spec';
import type { Comparison } from '../../solver/compare/compare';
import { throughputProfile } from '../network/charts';
import { certaintyOf, figureName, shownChange } from './words';

export function profileChart(comparison: Comparison): ChartSpec {
  const figuresOf = (side: 'a' | 'b'): { expected: number; target: number | null }[] =>
    comparison.demands
      .filter((row) => row[side])
      .map((row) => ({ expected: row[side]!.throughput, target: row[side]!.target }));
  const chart = throughputProfile([
    { label: 'A', tone: 'series1', mark: 'dashed', demands: figuresOf('a') },
    { label: 'B', tone: 'series0', mark: 'line', demands: figuresOf('b') },
  ]);
  return { ...chart, y: { ...chart.y, label: `${figureName(comparison)} (${certaintyOf(comparison)})` } };
}

/** Null where no demand's throughput changes. */
export function largestChangesChart(comparison: Comparison, count = 10): ChartSpec | null {
  const { demands, nodes } = comparison;
  const rows = demands.slice(0, count).filter(shownChange);
  if (rows.length === 0) return null;
  const nameOf = nodeNamer(nodes);
  const bars = (sign: number): ChartSpec['series'][number]['points'] =>
    rows.flatMap(({ throughputChange: change }, at) => (Math.sign(change!) === sign ? [{ x: change, y: at }] : []));
  return {
    title: 'The largest changes',
    x: {
      label: `Change of ${comparison.byTcp ? 'real TCP’s' : 'expected'} throughput, from A to B (${certaintyOf(comparison)})`,
      kind: 'rate',
    },
    y: { label: '', categories: rows.map((row) => directionName(nameOf, row)) },
    series: [
      { label: 'Faster in B', mark: 'bars' as const, tone: 'good' as const, points: bars(1) },
      { label: 'Slower in B', mark: 'bars' as const, tone: 'bad' as const, points: bars(-1) },
    ].filter(({ points }) => points.length > 0),
  };
}
