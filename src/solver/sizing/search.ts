import { branch, relax } from './branching';
import { loadHighs } from './highs';
import type { Incumbent } from './incumbent';
import { secondsLeft } from './problem';
import { Program } from './program';
import type { Picks } from './row-pool';
import { RowPrices } from './row-prices';
import { Walk } from './walk';

const CLOSING_ROUNDS = 3;
/** The integer program proves a small problem soon, so prices and the walk get rounds and patience by its size. */
const SLOTS_PER_ROUND = 8;
const SLOTS_PER_STINT = 40;
/** Heats are in units of what the targets add to the cost of the average link. */
const PRICING = { leastRounds: 10, mostRounds: 70, steps: 50, firstHeat: 0.03, lastHeat: 0.002, shareOfTime: 0.45 };
/** Where the integer program has only a moment, more rounds of prices raise the bound sooner than it would. */
const LEAST_ROUNDS_IN_HASTE = 24;
const TIGHTENING = { fromRound: 6, perSlot: 0.5 };
const WALKING_HEAT = 0.1;
/** Past this many moves HiGHS does not finish its first linear program, and the search ends with the walk. */
const MOST_MOVES = 60_000;

/** Closes choices that fail on their own, and makes a first design. This much is done even past the deadline. */
function start(incumbent: Incumbent, from?: Picks): void {
  const { pool } = incumbent;
  for (let round = 0; round < CLOSING_ROUNDS; round++) if (incumbent.rowsBrokenBy(pool.cheapest()).length === 0) break;
  const cheapest = pool.cheapest();
  incumbent.bound = pool.costOf(cheapest);
  // What an untrimmed design adds to `from` would be taken for a difference between the two problems.
  incumbent.complete(from ?? cheapest, from !== undefined);
}

/** Raises the bound by prices on the rows, in ever smaller steps, and rounds the mixture that they lead to. */
function price(incumbent: Incumbent, unit: number): RowPrices {
  const { pool, watch } = incumbent;
  const slots = pool.termsOf.length;
  const prices = new RowPrices(pool);
  const { proofDeadline = Infinity } = watch;
  const leastRounds = proofDeadline < watch.deadline ? LEAST_ROUNDS_IN_HASTE : PRICING.leastRounds;
  const rounds = Math.min(PRICING.mostRounds, Math.max(leastRounds, slots / SLOTS_PER_ROUND));
  const began = performance.now();
  const allowed = 1000 * PRICING.shareOfTime * secondsLeft(watch);
  for (let round = 1, progress = 0; progress < 1 && !incumbent.isOver; round++) {
    watch.tick();
    prices.improve(PRICING.steps, unit * PRICING.firstHeat * (PRICING.lastHeat / PRICING.firstHeat) ** progress);
    incumbent.raiseBound(prices.bound);
    progress = Math.max(round / rounds, (performance.now() - began) / allowed);
    if (round % 2 === 1) continue;
    pool.rowsBrokenByMean(prices.weights, watch, incumbent.rowsPerRound);
    if (round >= TIGHTENING.fromRound && progress < 1) prices.tighten(TIGHTENING.perSlot * slots);
  }
  if (!incumbent.isOver) incumbent.complete(pool.likeliest(prices.weights));
  return prices;
}

/** Walks until so many stints in a row have found nothing cheaper. */
function walkOn(incumbent: Incumbent, walk: Walk, unit: number, patience: number): void {
  for (let idle = 0; idle < patience && !incumbent.isOver;) {
    const before = incumbent.cost;
    walk.stint(unit * WALKING_HEAT);
    idle = incumbent.cost < before ? 0 : idle + 1;
  }
}

async function improve(incumbent: Incumbent): Promise<void> {
  const { pool } = incumbent;
  const unit = (incumbent.cost - incumbent.bound) / pool.ladders.length;
  const prices = price(incumbent, unit);
  if (incumbent.isOver) return;
  const walk = new Walk(incumbent, prices.weights);
  const patience = pool.termsOf.length / SLOTS_PER_STINT;
  walkOn(incumbent, walk, unit, patience);
  incumbent.beginProof();
  if (incumbent.isOver) return;

  // Only the moves that a cheaper design could have go into the integer program.
  const moves = prices.movesWithin(incumbent.cost);
  if (moves.reduce((count, own) => count + own.length, 0) > MOST_MOVES) return;
  const program = new Program(await loadHighs(), pool, moves);
  try {
    program.includeTightened(prices.tightenedOnes());
    relax(incumbent, program, prices.pricedRows());
    for (let hasMore = true; hasMore && !incumbent.isOver;) hasMore = branch(incumbent, program);
  } finally {
    program.dispose();
  }
}

/** Improves the design and the bound until they meet, or time is up. `from` is a design to start from. */
export async function search(incumbent: Incumbent, from?: Picks): Promise<void> {
  start(incumbent, from);
  if (!incumbent.isOver) await improve(incumbent);
  incumbent.tidy();
}
