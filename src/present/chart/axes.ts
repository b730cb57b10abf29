import type { Scale, ScaleOptions } from 'chart.js';
import { formatCost, formatDuration, formatNumber, formatPercent, formatRate, formatSize, shortened } from '../format';
import type { Palette } from '../palette';
import type { Axis, ChartSpec } from './spec';

const formats = {
  rate: formatRate,
  size: formatSize,
  time: formatDuration,
  share: formatPercent,
  cost: formatCost,
  count: formatNumber,
  number: formatNumber,
};

const LONGEST_CATEGORY = 32;
const MOST_CATEGORY_TICKS = 40;

export function axisText({ categories, kind = 'number' }: Axis, value: number): string {
  return categories ? (categories[value] ?? '') : formats[kind](value);
}

function tickText(axis: Axis, value: number): string {
  const text = value === 0 && !axis.categories ? '0' : axisText(axis, value);
  return shortened(text, LONGEST_CATEGORY);
}

/** Powers of ten of the unit that is shown, with twos and fives between them where there are few. */
function useRoundTicks(scale: Scale, unit: number): void {
  if (!(scale.min > 0)) return;
  const first = Math.floor(Math.log10(scale.min / unit));
  const last = Math.ceil(Math.log10(scale.max / unit));
  const leading = scale.max / scale.min > 300 ? [1] : [1, 2, 5];
  const round = Array.from({ length: last - first + 1 }, (_, at) =>
    leading.map((digit) => digit * unit * 10 ** (first + at)),
  )
    .flat()
    .filter((value) => value >= scale.min * (1 - 1e-9) && value <= scale.max * (1 + 1e-9));
  if (round.length >= 2) scale.ticks = round.map((value) => ({ value }));
}

const ROUND_TIMES = [60, 120, 300, 600, 1200, 1800, 3600, 7200, 21_600, 43_200, 86_400, 172_800, 432_000];

/** Steps of whole minutes, hours or days, where steps of round seconds would read 3.33 min. */
function useClockTicks(scale: Scale): void {
  const span = scale.max - scale.min;
  const step = span > 180 && ROUND_TIMES.find((seconds) => span / seconds <= 6);
  if (!step) return;
  const first = Math.ceil(scale.min / step);
  scale.ticks = Array.from({ length: Math.floor(scale.max / step) - first + 1 }, (_, at) => ({
    value: (first + at) * step,
  }));
}

/** On an axis that ends with its data, Chart.js counts steps from the first value, and crowds in the last one. */
function useWholeSteps(scale: Scale): void {
  const { ticks, min, max } = scale;
  if (ticks.length < 4) return;
  const step = Number((ticks[2].value - ticks[1].value).toPrecision(9));
  const first = Math.ceil(min / step - 1e-6);
  const last = Math.floor(max / step + 1e-6);
  if (step > 0) scale.ticks = Array.from({ length: last - first + 1 }, (_, at) => ({ value: (first + at) * step }));
}

export function axisOptions(
  spec: ChartSpec,
  name: 'x' | 'y',
  palette: Palette,
  font: { family: string; size: number },
): ScaleOptions<'linear'> {
  const axis = spec[name];
  const { categories } = axis;
  const ruled = (spec.rules ?? []).filter((rule) => rule.axis === name).map(({ value }) => value);
  const isValueAxis = name === (spec.y.categories ? 'x' : 'y');
  const hasBars = spec.series.some(({ mark }) => mark === 'bars');
  const common = {
    title: { display: axis.label !== '', text: axis.label, color: palette.faintInk, font },
    border: { display: false },
    grid: { color: palette.grid, display: !categories, tickLength: 6, tickColor: 'transparent' },
    ticks: {
      color: palette.faintInk,
      font,
      maxRotation: categories ? 45 : 0,
      maxTicksLimit: categories ? MOST_CATEGORY_TICKS : 8,
      includeBounds: false,
      precision: axis.kind === 'count' ? 0 : undefined,
      autoSkip: !categories || categories.length > MOST_CATEGORY_TICKS,
      callback: (value: number | string) => tickText(axis, Number(value)),
    },
  };
  // Names sit on a linear axis at whole numbers, so that bars, ranges and points can share it.
  if (categories)
    return {
      ...common,
      type: 'linear',
      offset: false,
      min: -0.5,
      max: categories.length - 0.5,
      reverse: name === 'y',
      afterBuildTicks: (scale: Scale) => (scale.ticks = categories.map((_, value) => ({ value }))),
    } as ScaleOptions<'linear'>;
  return {
    ...common,
    type: axis.log ? 'logarithmic' : 'linear',
    min: axis.min,
    max: axis.max,
    bounds: isValueAxis ? 'ticks' : 'data',
    offset: hasBars && !isValueAxis,
    beginAtZero: isValueAxis && !axis.log,
    suggestedMin: ruled.length > 0 ? Math.min(...ruled) : undefined,
    suggestedMax: ruled.length > 0 ? Math.max(...ruled) : undefined,
    afterBuildTicks: axis.log
      ? (scale: Scale) => useRoundTicks(scale, axis.kind === 'size' ? 8 : 1)
      : axis.kind === 'time'
        ? useClockTicks
        : useWholeSteps,
  } as ScaleOptions<'linear'>;
}
