import type { Study } from '../../model/study';
import { sumOf } from '../numeric/sum';
import { fluidModelOf } from './fluid-model';
import { growthOf, meanResidual } from './long-run';

/** A link that has been offered too much for a while, from empty. */
export interface Surge {
  /** By class: the flows that have piled up, and the mean bits that one has left to send. */
  classes: { flows: number; left: number }[];
  flows: number;
  /** The bit/s of a flow of the slowest class at the end; null if nothing has piled up. */
  flowRate: number | null;
}

/** From empty the fluid path is a straight line, flows_k = piling_k × time (docs/models/overload.md). */
export function surgeOf(study: Study, seconds: number): Surge {
  const model = fluidModelOf(study);
  if (model.regime !== 'growing')
    return { classes: model.classes.map(({ tail }) => ({ flows: 0, left: tail.mean })), flows: 0, flowRate: null };
  const { piling, exponent } = growthOf(model);
  const classes = model.classes.map((item, index) => ({
    flows: piling[index] * seconds,
    left: meanResidual(item, exponent),
  }));
  const ratePerWeight = model.capacity / sumOf(model.classes, ({ weight }, index) => weight * classes[index].flows);
  const flowRate = study.classes.reduce(
    (least, { accessRate = Infinity }, index) =>
      classes[index].flows > 0 ? Math.min(least, accessRate, ratePerWeight * model.classes[index].weight) : least,
    model.capacity,
  );
  return { classes, flows: sumOf(classes, ({ flows }) => flows), flowRate };
}
