import type { Study } from '../../model/study';
import type { ChartSpec, Series } from '../../present/chart/spec';
import { seriesTone, type Tone } from '../../present/palette';
import type { Curve, OverloadResult, TransferTime } from '../../solver/overload/result';
import { shownTime } from './tables';

const MOST_LINES = 6;
/** Times past a year would flatten the rest of the chart. */
const LONGEST_SHOWN = 3e7;

/** The classes with the largest crowds, in the study's order. */
function chartedClasses(curve: Curve): number[] {
  const tops = curve.flows.map((flows) => Math.max(...flows));
  const largest = tops.map((_, index) => index).sort((a, b) => tops[b] - tops[a]);
  return largest.slice(0, MOST_LINES).sort((a, b) => a - b);
}

interface Line {
  label: string;
  tone: Tone;
  valueAt(curve: Curve, at: number): number | null;
}

/** Each line of the model, over the simulated run dashed in the same colour. */
function seriesOf(lines: Line[], model: Curve | undefined, run: Curve | null | undefined): Series[] {
  const drawn = (curve: Curve | null | undefined, isMain: boolean): Series[] =>
    !curve
      ? []
      : lines.map(({ label, tone, valueAt }) => ({
          label: isMain ? label : '',
          mark: isMain ? 'line' : 'dashed',
          tone,
          points: curve.times.map((x, at) => ({ x, y: valueAt(curve, at) })),
        }));
  return [...drawn(run, !model), ...drawn(model, true)];
}

function overTime({ horizon, drainTime }: OverloadResult): Pick<ChartSpec, 'x' | 'rules'> {
  return {
    x: { label: 'Time', kind: 'time', min: 0, max: horizon },
    rules: drainTime && drainTime < horizon ? [{ axis: 'x', value: drainTime, label: 'Cleared' }] : [],
  };
}

export function flowsChart(result: OverloadResult, run?: Curve | null): ChartSpec | undefined {
  const curve = result.curve ?? run;
  if (!curve) return undefined;
  const lines = chartedClasses(curve).map((index, place): Line => ({
    label: result.classes[index].id,
    tone: seriesTone(place),
    valueAt: ({ flows }, at) => flows[index][at],
  }));
  return {
    title: lines.length < curve.flows.length ? 'Flows in progress, of the largest classes' : 'Flows in progress',
    ...overTime(result),
    y: { label: 'Flows', kind: 'number', min: 0 },
    series: seriesOf(lines, result.curve, run),
  };
}

/** A rate is cut off at what one flow can use, which the model passes as the link empties. */
export function rateChart({ classes }: Study, result: OverloadResult, run?: Curve | null): ChartSpec | undefined {
  const { curve, capacity } = result;
  if (!curve?.rates.some((rate) => rate !== null)) return undefined;
  const charted = chartedClasses(curve);
  const highest = [...curve.rates, ...(run?.rates ?? [])].reduce<number>((most, rate) => Math.max(most, rate ?? 0), 0);
  const topOf = (index: number): number =>
    Math.min(capacity, classes[index]?.accessRate ?? Infinity, highest * curve.weights[index]);
  // Classes that get the same rate share one line, which would otherwise hide the others.
  const groups = [...Map.groupBy(charted, (index) => `${curve.weights[index]} ${topOf(index)}`).values()];
  const lines = groups.map((group): Line => {
    const [index] = group;
    return {
      label: group.map((member) => result.classes[member].id).join(', '),
      tone: seriesTone(charted.indexOf(index)),
      valueAt: ({ rates, weights }, at) => rates[at] && Math.min(topOf(index), rates[at] * weights[index]),
    };
  });
  return {
    title: 'Rate per flow',
    ...overTime(result),
    y: { label: 'Rate', kind: 'rate', log: true },
    series: seriesOf(lines, curve, run),
  };
}

export function slowdownChart({ flow, error }: OverloadResult): ChartSpec | undefined {
  if (!flow || error === null) return undefined;
  const longest = Math.max(LONGEST_SHOWN, 1000 * flow.bySize[flow.bySize.length - 1].idleTime);
  const pointsOf = (rows: TransferTime[], time: (row: TransferTime) => number | null): Series['points'] =>
    rows.map((row) => ({ x: row.size, y: time(row) })).filter(({ x, y }) => x > 0 && y !== null && y < longest);
  return {
    title: `Time of a transfer of ${flow.class}, by its size`,
    x: { label: 'Size', kind: 'size', log: true },
    y: { label: 'Time', kind: 'time', log: true },
    series: [
      { label: 'Idle link', mark: 'dashed', tone: 'series5', points: pointsOf(flow.bySize, (row) => row.idleTime) },
      {
        label: 'In order of arrival',
        mark: 'line',
        tone: 'series1',
        points: pointsOf(flow.bySize, (row) => row.fifoTime),
      },
      { label: 'Shared', mark: 'line', tone: 'series0', points: pointsOf(flow.bySize, shownTime) },
      { label: '', mark: 'points', tone: 'series0', points: pointsOf([flow], shownTime) },
    ],
  };
}

export function residualChart({ residuals }: OverloadResult): ChartSpec | undefined {
  if (!residuals) return undefined;
  return {
    title: 'What the waiting flows have left to send',
    x: { label: 'Size', kind: 'size', log: true },
    y: { label: 'Flows with more left', kind: 'share', min: 0, max: 1 },
    series: residuals.map(({ id, sizes, shares }) => ({
      label: id,
      mark: 'line',
      points: sizes.map((x, at) => ({ x, y: shares[at] })),
    })),
  };
}
