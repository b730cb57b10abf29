import { sumOf } from '../numeric/sum';
import type { FluidModel } from './fluid-model';
import { SteppedPath, type FluidPath } from './path';

/** The error that the figures are refined to. */
export const TOLERANCE = 1e-3;

const FIRST_CELLS = 16;
const MOST_CELLS = 4096;
/** A bound on classes × steps × cells, which is some seconds of work. */
const MOST_WORK = 1e9;

/** Figures come in groups. One that is under a millionth of its group is judged against that, not against itself. */
function largestChange(coarse: number[][], fine: number[][]): number {
  let largest = 0;
  fine.forEach((group, at) => {
    const floor = 1e-6 * sumOf(group, (figure) => figure);
    group.forEach((figure, index) => {
      const change = Math.abs(figure - coarse[at][index]) / Math.max(figure, coarse[at][index], floor);
      if (change > largest) largest = change;
    });
  });
  return largest;
}

/** Halves the step until the figures that `read` takes from the path hold still. */
export function refinedPath(
  model: FluidModel,
  exponent: number,
  read: (path: FluidPath) => number[][],
  tolerance: number,
  onStep?: () => void,
): { path: FluidPath; error: number } {
  let coarse = read(new SteppedPath(model, exponent, FIRST_CELLS, onStep));
  for (let cells = 2 * FIRST_CELLS; ; cells *= 2) {
    const path = new SteppedPath(model, exponent, cells, onStep);
    const fine = read(path);
    const error = largestChange(coarse, fine);
    const nextWork = 4 * model.classes.length * path.stepCount * cells;
    if (error <= tolerance || cells >= MOST_CELLS || nextWork > MOST_WORK) return { path, error };
    coarse = fine;
  }
}
