import type { Study } from '../../solver/model/study';
import type { Curve, OverloadResult, TransferTime } from '../../solver/overload/result';
import type { ChartSpec, Series } from '../chart/spec';
import { seriesTone } from '../palette';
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
  valueAt(curve: Curve, at: number): number | null;
}

/** Each line of the model, with the simulated run as dots of the same colour. */
function seriesOf(lines: Line[], model: Curve | undefined, run: Curve | null | undefined): Series[] {
  const points = (curve: Curve, line: Line): Series['points'] =>
    curve.times.map((x, at) => ({ x, y: line.valueAt(curve, at) }));
  return [
    ...lines.flatMap((line, index): Series[] =>
      run
        ? [
            {
              label: model ? '' : line.label,
              mark: model ? 'dashed' : 'line',
              tone: seriesTone(index),
              points: points(run, line),
            },
          ]
        : [],
    ),
    ...lines.flatMap((line, index): Series[] =>
      model ? [{ label: line.label, mark: 'line', tone: seriesTone(index), points: points(model, line) }] : [],
    ),
  ];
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
  const lines = chartedClasses(curve).map((index): Line => ({
    label: result.classes[index].id,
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
  const topOf = (index: number): number => Math.min(capacity, classes[index]?.accessRate ?? Infinity);
  const areAlike = charted.every(
    (index) => curve.weights[index] === curve.weights[charted[0]] && topOf(index) === topOf(charted[0]),
  );
  const lines = charted.slice(0, areAlike ? 1 : undefined).map((index): Line => ({
    label: areAlike && charted.length > 1 ? 'Every class' : result.classes[index].id,
    valueAt: ({ rates, weights }, at) => rates[at] && Math.min(topOf(index), rates[at] * weights[index]),
  }));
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
