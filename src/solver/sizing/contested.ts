import type { Highs } from 'highs';
import { impossibleOf } from './impossible';
import { secondsLeft, type Watch } from './problem';
import { Program } from './program';
import { RowPool, type Picks } from './row-pool';
import type { Screening } from './screening';

/** Any design that meets every target, as near to `start` as can be; null if none is found. */
function validDesign(
  highs: Highs,
  { problems, ladders, isOffered }: RowPool,
  start: Picks,
  watch: Watch,
): Picks | null {
  const pool = new RowPool(problems, ladders, isOffered);
  const moves = pool
    .openMoves()
    .map((own, link) =>
      own.map((move) => ({ ...move, cost: Number(move.to !== pool.courseOf(start, link)[move.period]) })),
    );
  const program = new Program(highs, pool, moves);
  try {
    for (let picks: Picks | null = start; picks; picks = program.solve(watch, null)) {
      const rows = pool.rowsBrokenBy(picks, watch);
      if (rows.length === 0) return picks;
      if (secondsLeft(watch) <= 0) break;
      if (program.include(rows) === 0) program.forbid(rows[0], picks);
    }
    return null;
  } finally {
    program.dispose();
  }
}

interface Claim {
  period: number;
  demand: number;
  states: number[];
}

/**
 * A menu may have no choice that is best for all: one fast port suits one demand, and a bundle of slower ones another.
 * This wins back the targets that the roomiest design misses and another meets, and returns a design that meets them.
 */
export function settleContested(
  highs: Highs,
  pool: RowPool,
  roomiest: Picks,
  screenings: Screening[],
  watch: Watch,
): Picks {
  let safe = roomiest;
  const setWaived = (claims: Claim[], change: 'add' | 'delete'): void => {
    for (const { period, demand, states } of claims)
      for (const state of states) pool.problems[period].waived[state][change](demand);
  };
  const winBack = (claims: Claim[]): void => {
    setWaived(claims, 'delete');
    const found = secondsLeft(watch) > 0 ? validDesign(highs, pool, safe, watch) : null;
    if (found) {
      safe = found;
      return;
    }
    setWaived(claims, 'add');
    const half = claims.length >> 1;
    if (half > 0) return [claims.slice(0, half), claims.slice(half)].forEach(winBack);
    const [{ period, demand, states }] = claims;
    const { impossible } = screenings[period];
    if (!impossible.has(demand))
      impossible.set(demand, impossibleOf(pool.problems[period], demand, { cause: 'conflict', state: states[0] }));
  };
  winBack(
    screenings.flatMap(({ contested }, period) =>
      [...contested].map(([demand, states]) => ({ period, demand, states })),
    ),
  );
  return safe;
}
