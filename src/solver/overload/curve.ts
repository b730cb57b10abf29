import { sumOf } from '../numeric/sum';
import type { FluidModel } from './fluid-model';
import type { FluidPath, Moment } from './path';
import type { Curve, Peak } from './result';

/** The bit/s of a flow of weight 1, or null on an empty link. */
export function unitRate({ classes, capacity }: FluidModel, flows: readonly number[]): number | null {
  const rate = capacity / sumOf(classes, ({ weight }, index) => weight * flows[index]);
  return Number.isFinite(rate) ? rate : null;
}

/** The highest of `height` among the moments, tried again at the top of the parabola through it and its neighbours. */
export function peakOf(path: FluidPath, moments: Moment[], height: (flows: number[]) => number): Peak {
  const peaks = moments.map(({ time, flows }) => ({ time, flows: height(flows) }));
  const top = peaks.reduce((best, { flows }, at) => (flows > peaks[best].flows * (1 + 1e-9) ? at : best), 0);
  const left = peaks[top - 1];
  const middle = peaks[top];
  const right = peaks[top + 1];
  if (!left || !right) return middle;
  const rise = (middle.flows - left.flows) / (middle.time - left.time);
  const fall = (middle.flows - right.flows) / (right.time - middle.time);
  const time = (left.time + middle.time + ((right.time - left.time) * rise) / (rise + fall)) / 2;
  if (!(time > left.time && time < right.time)) return middle;
  const flows = height(path.flowsAt(time));
  return flows > middle.flows ? { time, flows } : middle;
}

/** Keeps the moments that a chart needs: those on either side of a visible move. */
export function curveOf(model: FluidModel, moments: Moment[]): Curve {
  const horizon = moments[moments.length - 1].time;
  const tops = model.classes.map((_, index) => moments.reduce((top, { flows }) => Math.max(top, flows[index]), 0));
  const apart = (first: Moment, second: Moment): boolean =>
    second.time - first.time > horizon / 150 ||
    tops.some((top, index) => Math.abs(second.flows[index] - first.flows[index]) > top / 20);
  const kept = [moments[0]];
  for (let at = 1; at < moments.length; at++)
    if (at === moments.length - 1 || apart(kept[kept.length - 1], moments[at + 1])) kept.push(moments[at]);
  return {
    times: kept.map(({ time }) => time),
    flows: model.classes.map((_, index) => kept.map(({ flows }) => flows[index])),
    rates: kept.map(({ flows }) => unitRate(model, flows)),
    weights: model.classes.map(({ weight }) => weight),
  };
}
