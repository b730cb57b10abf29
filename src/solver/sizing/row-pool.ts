import type { Choice } from './design';
import type { Problem } from './problem';
import { shareOf, type Row } from './rows';

/** A design, as each link's place on its menu. */
export type Picks = Int32Array;

export interface PooledRow extends Row {
  index: number;
  /** By part, then by place on the link's menu. */
  shares: number[][];
}

/** A share above 1 breaks its row whatever its size, and the solver's numbers stay tame. */
const LARGEST_SHARE = 2;

/** The rows found so far, priced for every choice on the menus. */
export class RowPool {
  readonly rows: PooledRow[] = [];
  /** By link: the rows that cross it, with its shares of them for each place on its menu. */
  readonly crossing: { rows: number[]; shares: number[][] }[];
  /** By link and place: 1 where the choice is known not to be part of the cheapest valid design. */
  readonly ruledOut: Uint8Array[];
  private readonly byKey = new Map<string, PooledRow>();

  constructor(
    readonly problem: Problem,
    readonly menus: Choice[][],
  ) {
    this.crossing = menus.map((menu) => ({ rows: [], shares: menu.map(() => []) }));
    this.ruledOut = menus.map((menu) => new Uint8Array(menu.length));
  }

  add(row: Row): PooledRow {
    const known = this.byKey.get(row.key);
    if (known) return known;
    const shares = row.parts.map(({ link }, part) =>
      this.menus[link].map((choice) => Math.min(LARGEST_SHARE, shareOf(this.problem, row, part, choice))),
    );
    const pooled = { ...row, index: this.rows.length, shares };
    this.rows.push(pooled);
    this.byKey.set(row.key, pooled);

    const least = shares.map((own) => own.reduce((a, b) => Math.min(a, b)));
    const spare = 1 - least.reduce((a, b) => a + b);
    row.parts.forEach(({ link }, part) => {
      this.crossing[link].rows.push(pooled.index);
      shares[part].forEach((share, place) => {
        this.crossing[link].shares[place].push(share);
        if (share - least[part] > spare + 1e-12) this.ruledOut[link][place] = 1;
      });
    });
    return pooled;
  }

  /** The cheapest choice of each link that is not ruled out: the optimum costs no less. */
  cheapest(): Picks {
    return Int32Array.from(this.ruledOut, (marks) => Math.max(0, marks.indexOf(0)));
  }

  choicesOf(picks: Picks): Choice[] {
    return this.menus.map((menu, link) => menu[picks[link]]);
  }

  costOf(picks: Picks): number {
    return this.menus.reduce((sum, menu, link) => sum + menu[picks[link]].cost, 0);
  }

  /** By row, the share of its budget that a design takes. */
  usageOf(picks: Picks): Float64Array {
    const usage = new Float64Array(this.rows.length);
    this.crossing.forEach(({ rows, shares }, link) => {
      const taken = shares[picks[link]];
      for (let at = 0; at < rows.length; at++) usage[rows[at]] += taken[at];
    });
    return usage;
  }
}
