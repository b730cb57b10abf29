import type { SharingModel } from '../model';
import type { SteadyState } from '../states/level-sum';

/**
 * The closed form for one route over every link, and at most one more on each link alone. Undefined for any other shape.
 * With ρ₀ on the long route, a short one gets C_l − ρ₀ − ρ_l, and the long one's time per bit is
 * 1 ÷ (min C − ρ₀) + Σ_l (1 ÷ (C_l − ρ₀ − ρ_l) − 1 ÷ (C_l − ρ₀)).
 */
export function solveLine({ links, classes }: SharingModel): SteadyState | undefined {
  const long = classes.filter((flowClass) => flowClass.links.length > 1);
  const isPlain = classes.every(({ cap, crossings }) => cap === Infinity && crossings.every((count) => count === 1));
  if (long.length !== 1 || !isPlain || links.some(({ curve }) => curve)) return undefined;

  const through = long[0].load;
  const least = links.reduce((narrowest, { capacity }) => Math.min(narrowest, capacity), Infinity);
  let time = 1 / (least - through);
  let emptyChance = 1 - through / least;
  const throughput = classes.map((flowClass) => {
    if (flowClass === long[0]) return 0;
    const left = links[flowClass.links[0]].capacity - through;
    time += 1 / (left - flowClass.load) - 1 / left;
    emptyChance *= 1 - flowClass.load / left;
    return left - flowClass.load;
  });
  return { throughput: throughput.with(classes.indexOf(long[0]), 1 / time), emptyChance };
}
