import { fifoGrowthOf } from './fifo';
import type { FluidModel } from './fluid-model';
import { meanResidual, plateauPace, residualShares, type Growth } from './long-run';
import type { OverloadClass, OverloadResult } from './result';

export const finiteOrNull = (figure: number): number | null => (Number.isFinite(figure) ? figure : null);

/** How each class ends up. `isCovered` is false where the link's sharing is not the fluid model's. */
export function classFigures(
  model: FluidModel,
  growth: Growth | undefined,
  isCovered: boolean,
): Omit<OverloadClass, 'id' | 'peak'>[] {
  const pace = model.regime === 'critical' && isCovered ? plateauPace(model) : undefined;
  const fifo = model.regime === 'growing' ? fifoGrowthOf(model) : undefined;
  return model.classes.map((item, index) => {
    const { arrivals, tail, weight, backlog, followUpWork } = item;
    return {
      load: (arrivals * tail.mean) / model.capacity,
      arrivals,
      totalSize: tail.mean + followUpWork,
      backlog,
      limit: pace === undefined ? null : (pace * arrivals * tail.mean) / weight,
      growth: growth?.piling[index] ?? null,
      completions: growth?.completions[index] ?? null,
      finishing: growth?.finishing[index] ?? null,
      doublingSize: growth ? finiteOrNull((Math.LN2 * weight) / growth.exponent) : null,
      residualSize: growth && arrivals > 0 ? finiteOrNull(meanResidual(item, growth.exponent)) : null,
      plateauRate: pace ? weight / pace : null,
      fifoGrowth: fifo?.piling[index] ?? null,
      fifoCompletions: fifo?.completions[index] ?? null,
    };
  });
}

const CHARTED_CLASSES = 6;

export function residualCurves(model: FluidModel, ids: string[], { exponent }: Growth): OverloadResult['residuals'] {
  return model.classes
    .map((item, index) => ({ item, id: ids[index] }))
    .filter(({ item }) => item.arrivals > 0)
    .slice(0, CHARTED_CLASSES)
    .map(({ item, id }) => {
      const sizes = Array.from({ length: 25 }, (_, step) => item.tail.mean * 10 ** (step / 6 - 2));
      return { id, sizes, shares: residualShares(item, exponent, sizes) };
    });
}
