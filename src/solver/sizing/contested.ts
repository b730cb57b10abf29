import type { Highs } from 'highs';
import type { Choice } from './design';
import { secondsLeft, type Problem, type Watch } from './problem';
import { Program } from './program';
import { RowPool, type Picks } from './row-pool';
import { brokenRows } from './rows';
import { impossibleOf, type Screening } from './screening';
import { blendOf } from './terms';

/** Any design that meets every target, as near to `start` as can be; null if none is found. */
function validDesign(highs: Highs, problem: Problem, menus: Choice[][], start: Picks, watch: Watch): Picks | null {
  const pool = new RowPool(problem, menus);
  const program = new Program(highs, pool, (link, place) => Number(place !== start[link]));
  try {
    for (let picks: Picks | null = start; picks; picks = program.solve(watch, null)) {
      const rows = brokenRows(problem, blendOf(pool.choicesOf(picks)), watch).map((row) => pool.add(row));
      if (rows.length === 0) return picks;
      if (secondsLeft(watch) <= 0) break;
      if (program.include(rows) === 0) program.forbid(rows[0], picks);
    }
    return null;
  } finally {
    program.dispose();
  }
}

/**
 * A menu may have no choice that is best for all: one fast port suits one demand, and a bundle of slower ones another.
 * This wins back the targets that the roomiest design misses and another meets, and returns a design that meets them.
 */
export function settleContested(
  highs: Highs,
  problem: Problem,
  menus: Choice[][],
  roomiest: Picks,
  { contested, impossible }: Screening,
  watch: Watch,
): Picks {
  let safe = roomiest;
  const winBack = (demands: number[]): void => {
    for (const demand of demands) for (const state of contested.get(demand)!) problem.waived[state].delete(demand);
    const found = secondsLeft(watch) > 0 ? validDesign(highs, problem, menus, safe, watch) : null;
    if (found) return void (safe = found);
    for (const demand of demands) for (const state of contested.get(demand)!) problem.waived[state].add(demand);
    const half = demands.length >> 1;
    if (half > 0) [demands.slice(0, half), demands.slice(half)].forEach(winBack);
    else if (!impossible.has(demands[0]))
      impossible.set(
        demands[0],
        impossibleOf(problem, demands[0], { cause: 'conflict', state: contested.get(demands[0])![0] }),
      );
  };
  if (contested.size > 0) winBack([...contested.keys()]);
  return safe;
}
