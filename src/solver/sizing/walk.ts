import { seededRandom } from '../../model/seeded-random';
import { Draft } from './draft';
import type { Incumbent } from './incumbent';
import type { Picks } from './row-pool';

/** A place is worth a trial if the relaxed design gives it this much weight. */
const LEAST_WEIGHT = 0.01;
const TRIALS_PER_PLACE = 2;
/** How often a change that breaks new rows is repaired before it is given up. */
const MOST_MENDINGS = 4;

/** A local search from the best design: give one slot another place, let the other links answer, and keep what pays. */
export class Walk {
  private readonly draft: Draft;
  private readonly trials: { slot: number; place: number }[];
  private readonly random = seededRandom(1);
  /** The last design that broke no row at all. */
  private valid: Picks;
  /** How many changes are made between two looks for new rows. It grows while they find none. */
  private batch = 1;

  /** `weights` are by link, then by period and place. */
  constructor(
    private readonly incumbent: Incumbent,
    weights: Float64Array[],
  ) {
    const { pool, best, safe } = incumbent;
    this.valid = best;
    this.draft = new Draft(pool, best.slice(), safe);
    this.trials = weights.flatMap((own, link) => {
      const { size } = pool.ladders[link];
      const cells = [...own.keys()].filter((cell) => own[cell] > LEAST_WEIGHT);
      return cells.map((cell) => ({ slot: link * pool.periods + Math.floor(cell / size), place: cell % size }));
    });
  }

  /** A change that adds Δ to the cost is kept with the chance exp(−Δ ÷ h), while h falls from `heat` to nothing. */
  stint(heat: number): void {
    const { draft, trials, incumbent } = this;
    const count = TRIALS_PER_PLACE * trials.length;
    let unchecked = 0;
    for (let trial = 0; trial < count && !incumbent.isOver; trial++) {
      incumbent.watch.tick();
      const { slot, place } = trials[Math.floor(this.random() * trials.length)];
      const allowance = heat * (1e-6 - (1 - trial / count) * Math.log(1 - this.random()));
      if (draft.picks[slot] !== place && draft.tryPlace(slot, place, allowance)) unchecked++;
      if (unchecked < this.batch) continue;
      this.check();
      unchecked = 0;
    }
    if (unchecked > 0) this.check();
  }

  /** Holds the draft against the whole network. If mending it costs more than the changes gained, they are undone. */
  private check(): void {
    const { draft, incumbent } = this;
    const { pool } = incumbent;
    const most = Math.max(pool.costOf(draft.picks), pool.costOf(this.valid)) * (1 + 1e-12);
    let mendings = 0;
    for (
      let broken = incumbent.rowsBrokenBy(draft.picks);
      broken.length > 0;
      broken = incumbent.rowsBrokenBy(draft.picks)
    ) {
      mendings++;
      draft.learn(broken);
      draft.repair();
      draft.trim();
      if (pool.costOf(draft.picks) <= most && mendings <= MOST_MENDINGS && !incumbent.isOver) continue;
      draft.become(this.valid);
      break;
    }
    this.batch = mendings === 0 ? this.batch + 1 : Math.ceil(this.batch / 2);
    this.valid = draft.picks.slice();
    incumbent.offer(this.valid);
  }
}
