import type { ChartPoint, ChartSpec, Series } from '../../present/chart/spec';
import { seriesTone } from '../../present/palette';
import type { Allocation } from '../../solver/fairness/allocate';
import type { CurvePoint, FairnessDetail } from '../../solver/fairness/detail';
import type { Fairness } from '../../solver/fairness/fairness';
import { isSensitive, named, policyWords, sharingName } from './words';

const MOST_REGIMES_DRAWN = 3;
const MOST_STEPS = 300;

const hasValue = ({ y, low }: ChartPoint): boolean => typeof (y ?? low) === 'number';
const drawn = (series: Series[]): Series[] => series.filter(({ points }) => points.some(hasValue));

function againstLoad({ load, curve }: FairnessDetail, title: string, series: Series[]): ChartSpec | undefined {
  if (drawn(series).length === 0) return undefined;
  return {
    title,
    x: { label: 'Load of the busiest link', kind: 'share', min: 0, max: 1 },
    y: { label: 'Throughput', kind: 'rate', min: 0 },
    series: drawn(series),
    rules: load <= 1 && curve.length > 0 ? [{ axis: 'x', value: load, label: 'Now' }] : [],
  };
}

/** Rounding that lands a hair above the capacity would add a step to the axis. */
const tidy = (figure: number | null): number | null => figure && Number(figure.toPrecision(7));

type Reader = (point: CurvePoint) => number | null;
const line = ({ curve }: FairnessDetail, read: Reader): ChartPoint[] =>
  curve.map((point) => ({ x: point.load, y: tidy(read(point)) }));
const band = ({ curve }: FairnessDetail, low: Reader, high: Reader): ChartPoint[] =>
  curve.map((point) =>
    low(point) === null || high(point) === null
      ? { x: point.load, low: null, high: null }
      : { x: point.load, low: low(point), high: tidy(high(point)) },
  );

/** The exact figure inside the band from the guarantee to the best case. The estimate stands in where there is none. */
export function balancedChart(detail: FairnessDetail): ChartSpec | undefined {
  const isWhole = detail.curve.every(({ balanced }) => balanced !== null);
  return againstLoad(detail, `Throughput of ${named(detail.id)} under balanced fairness`, [
    {
      label: 'Guaranteed to best',
      mark: 'band',
      tone: 'accent',
      points: band(
        detail,
        (at) => at.guaranteed,
        (at) => at.best,
      ),
    },
    { label: 'Store-forward', mark: 'dashed', tone: 'series5', points: line(detail, (at) => at.storeForward) },
    { label: 'Estimate', mark: 'dashed', tone: 'series1', points: isWhole ? [] : line(detail, (at) => at.expected) },
    {
      label: detail.rounded ? 'With rates rounded' : 'Exact',
      mark: 'line',
      tone: 'accent',
      points: line(detail, (at) => at.balanced),
    },
  ]);
}

/** The real policy: exponential sizes and the limiting regimes inside the band that holds for any sizes. */
export function sensitiveChart(detail: FairnessDetail, result: Fairness): ChartSpec | undefined {
  if (!isSensitive(result)) return undefined;
  const slowOnes = [...new Set(detail.curve.flatMap(({ regimes }) => Object.keys(regimes ?? {})))];
  return againstLoad(detail, `Throughput of ${named(detail.id)} under ${sharingName(result.policy)}`, [
    {
      label: 'Any flow sizes',
      mark: 'band',
      tone: 'accent',
      points: band(
        detail,
        (at) => at.lower,
        (at) => at.upper,
      ),
    },
    ...(slowOnes.length > MOST_REGIMES_DRAWN ? [] : slowOnes).map((id, at): Series => ({
      label: `Long ${named(id)} flows`,
      mark: 'dashed',
      tone: seriesTone(at + 1),
      points: line(detail, ({ regimes }) => regimes?.[id] ?? null),
    })),
    { label: 'Exponential sizes', mark: 'line', tone: 'accent', points: line(detail, (at) => at.exponential) },
  ]);
}

/** The chance of more than n flows. Whatever the sizes, the real policy's lies between those of its two bounds. */
export function lawChart({ id, moreThan }: FairnessDetail, result: Fairness): ChartSpec | undefined {
  if (!moreThan) return undefined;
  const steps = (tail: number[] | null): ChartPoint[] =>
    (tail ?? []).map((y, x) => ({ x, y })).filter(({ x }) => x % Math.ceil(tail!.length / MOST_STEPS) === 0);
  const real: Series[] = [
    { label: 'At most', mark: 'dashed', tone: 'series1', points: steps(moreThan.lower) },
    { label: 'At least', mark: 'dashed', tone: 'series2', points: steps(moreThan.upper) },
    {
      label: `${policyWords[result.policy].label}, exponential sizes`,
      mark: 'line',
      tone: 'series3',
      points: steps(moreThan.exponential),
    },
  ];
  const series = drawn([
    ...(isSensitive(result) ? real : []),
    { label: 'Balanced', mark: 'line', tone: 'accent', points: steps(moreThan.balanced) },
  ]).filter(({ points }) => points.length > 1);
  if (series.length === 0) return undefined;
  return {
    title: `Flows of ${named(id)} in progress`,
    x: {
      label: 'Flows',
      kind: 'number',
      min: 0,
      max: series.every(({ points }) => points.length <= 10) ? 10 : undefined,
    },
    y: { label: 'Chance of more', kind: 'share', log: true, min: 1e-4, max: 1 },
    series,
  };
}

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
