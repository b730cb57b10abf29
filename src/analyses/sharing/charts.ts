import type { ChartSpec, Series } from '../../present/chart/spec';
import type { SharingComparison } from '../../solver/sharing/compare-sharing';
import type { Shift } from '../../solver/sharing/shift';
import { mostChangedFirst } from './tables';

const MOST_DRAWN = 4;

/** Today against the other way, for those that change most, or that have a target. Undefined if none does. */
export function shiftChart({ classes, search }: SharingComparison): ChartSpec | undefined {
  const worthDrawing = classes.filter(({ effect }) => search || effect === 'gains' || effect === 'loses');
  const drawn = worthDrawing.toSorted(mostChangedFirst).slice(0, MOST_DRAWN);
  const seriesOf = (label: string, tone: Series['tone'], value: (shift: Shift) => number | null): Series => ({
    label,
    tone,
    mark: 'bars',
    points: drawn.map((shift, x) => ({ x, y: value(shift) })),
  });
  if (!drawn.some(({ today, other }) => today.throughput || other.throughput)) return undefined;
  const series = [
    seriesOf('Today', 'series5', ({ today }) => today.throughput),
    seriesOf('After', 'accent', ({ other }) => other.throughput),
    seriesOf('Target', 'series1', ({ target }) => target),
  ];
  return {
    title: worthDrawing.length > MOST_DRAWN ? `The ${MOST_DRAWN} largest changes` : 'Throughput, today and after',
    x: { label: '', categories: drawn.map(({ id }) => id) },
    y: { label: 'Throughput', kind: 'rate', min: 0 },
    series: series.filter(({ points }) => points.some(({ y }) => y !== null)),
  };
}
