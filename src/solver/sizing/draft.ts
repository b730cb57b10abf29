import type { Picks, RowPool } from './row-pool';

/** Sums of shares drift by rounding as choices come and go. */
const FULL = 1 + 1e-13;
const NEARLY_FULL = 0.7;
/** How many of a link's larger choices a repair weighs. */
const STEPS_WEIGHED = 3;

/** A design that is being improved by small moves, against the rows that the pool holds now. */
export class Draft {
  private readonly usage: Float64Array;
  private moves: [link: number, from: number][] = [];

  /** `safe` is a design that breaks no row. */
  constructor(
    private readonly pool: RowPool,
    readonly picks: Picks,
    private readonly safe: Picks,
  ) {
    this.usage = pool.usageOf(picks);
  }

  /** Buys what relieves the broken rows most for its cost, until none is broken. */
  repair(): void {
    const settled = new Set<number>();
    for (let before = -1; before < this.moves.length;) {
      before = this.moves.length;
      const broken = [...this.usage.keys()].filter((row) => this.usage[row] > FULL);
      for (const row of broken.sort((a, b) => this.usage[b] - this.usage[a])) {
        if (this.usage[row] <= FULL || this.relieve(row, settled)) continue;
        for (const { link } of this.pool.rows[row].parts) {
          if (this.picks[link] !== this.safe[link]) this.move(link, this.safe[link]);
          settled.add(link);
        }
      }
    }
  }

  /** Gives each link the earliest choice on its menu that breaks no row, the dearest links first. */
  trim(links: Iterable<number> = this.picks.keys()): void {
    const costOf = (link: number): number => this.pool.menus[link][this.picks[link]].cost;
    const ordered = [...links].sort((a, b) => costOf(b) - costOf(a));
    for (let before = -1; before < this.moves.length;) {
      before = this.moves.length;
      for (const link of ordered) {
        const place = this.cheaperPlaces(link).find((earlier) => this.fits(link, earlier));
        if (place !== undefined) this.move(link, place);
      }
    }
  }

  /** Steps one link down, lets others make up for it, and keeps the change if it saves. */
  tryCheaper(link: number): boolean {
    const [place] = this.cheaperPlaces(link);
    if (place === undefined) return false;
    this.moves = [];
    this.move(link, place);
    const held = new Set([link]);
    let holds = true;
    // A move can break rows of its own link, so this walks the list of moves as it grows.
    for (let at = 0; holds && at < this.moves.length; at++)
      for (const row of this.pool.crossing[this.moves[at][0]].rows)
        while (holds && this.usage[row] > FULL) holds = this.moves.length < 8 && this.relieve(row, held);
    if (holds) this.trim(this.neighboursOf(this.moves.slice(1).map(([moved]) => moved)));

    const first = new Map(this.moves.toReversed());
    let saving = 0;
    for (const [moved, from] of first)
      saving += this.pool.menus[moved][from].cost - this.pool.menus[moved][this.picks[moved]].cost;
    if (holds && saving > 1e-9 * this.pool.menus[link][first.get(link)!].cost) return true;
    for (const [moved, from] of first) this.move(moved, from);
    return false;
  }

  /** The links that share a tight row with any of these. */
  private neighboursOf(links: number[]): Set<number> {
    const near = new Set<number>();
    for (const link of links)
      for (const row of this.pool.crossing[link].rows)
        if (this.usage[row] > NEARLY_FULL) for (const part of this.pool.rows[row].parts) near.add(part.link);
    return near;
  }

  /** The nearest first. */
  private cheaperPlaces(link: number): number[] {
    const places: number[] = [];
    for (let place = this.picks[link] - 1; place >= 0; place--)
      if (!this.pool.ruledOut[link][place]) places.push(place);
    return places;
  }

  private fits(link: number, place: number): boolean {
    const { rows, shares } = this.pool.crossing[link];
    const before = shares[this.picks[link]];
    const after = shares[place];
    for (let at = 0; at < rows.length; at++) if (this.usage[rows[at]] + after[at] - before[at] > FULL) return false;
    return true;
  }

  /** How much a move takes off the broken rows, less what it adds to any. */
  private reliefOf(link: number, place: number): number {
    const { rows, shares } = this.pool.crossing[link];
    const before = shares[this.picks[link]];
    const after = shares[place];
    let relief = 0;
    for (let at = 0; at < rows.length; at++) {
      const used = this.usage[rows[at]];
      relief += Math.max(1, used) - Math.max(1, used + after[at] - before[at]);
    }
    return relief;
  }

  /** Makes the move on this row's links that takes most off all broken rows for its cost, if any does. */
  private relieve(broken: number, held: Set<number>): boolean {
    const { pool, picks } = this;
    let bestLink = -1;
    let bestPlace = -1;
    let bestWorth = 0;
    pool.rows[broken].parts.forEach(({ link }, part) => {
      if (held.has(link)) return;
      const now = picks[link];
      const menu = pool.menus[link];
      const own = pool.rows[broken].shares[part];
      for (let place = 0, weighed = 0; place < menu.length && weighed < STEPS_WEIGHED; place++) {
        if (own[place] >= own[now] || pool.ruledOut[link][place]) continue;
        const relief = this.reliefOf(link, place);
        if (relief <= 1e-14) continue;
        weighed++;
        const worth = relief / Math.max(1e-30, menu[place].cost - menu[now].cost);
        if (worth > bestWorth) [bestLink, bestPlace, bestWorth] = [link, place, worth];
      }
    });
    if (bestLink >= 0) this.move(bestLink, bestPlace);
    return bestLink >= 0;
  }

  private move(link: number, place: number): void {
    const now = this.picks[link];
    const { rows, shares } = this.pool.crossing[link];
    const before = shares[now];
    const after = shares[place];
    for (let at = 0; at < rows.length; at++) this.usage[rows[at]] += after[at] - before[at];
    this.moves.push([link, now]);
    this.picks[link] = place;
  }
}
