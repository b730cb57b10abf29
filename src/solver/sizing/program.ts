import type { Highs, Model } from 'highs';
import { commonStep } from '../numeric/common-step';
import { packed, type Limit } from './highs';
import { secondsLeft, type Watch } from './problem';
import type { Picks, PooledRow, RowPool } from './row-pool';

interface Listener {
  /** Hears each design that the search finds. */
  onDesign(picks: Picks): void;
  /** Hears the bound as it rises, and says whether to stop. */
  onBound(bound: number): boolean;
}

/**
 * The integer program over the rows given to it so far. A link has one variable for each step up its menu, which is 1
 * if the link goes at least that far: branching on it then splits the menu in two.
 */
export class Program {
  /** Every design costs the cheapest one plus a whole number of these; 0 if the prices have no common step. */
  private readonly costStep: number;
  private readonly model: Model;
  /** By link: the places on its menu that are open, and its first variable. */
  private readonly places: number[][];
  private readonly first: number[] = [];
  private readonly steps: number[] = [];
  private readonly baseCost: number;
  private readonly costUnit: number;
  private readonly included = new Set<PooledRow>();

  constructor(
    private readonly highs: Highs,
    pool: RowPool,
    costOf = (link: number, place: number): number => pool.menus[link][place].cost,
  ) {
    this.places = pool.ruledOut.map((marks) => [...marks.keys()].filter((place) => !marks[place]));
    const order: Limit[] = [];
    this.places.forEach((places, link) => {
      this.first.push(this.steps.length);
      for (let step = 1; step < places.length; step++) {
        const variable = this.steps.push(costOf(link, places[step]) - costOf(link, places[step - 1])) - 1;
        if (step > 1) order.push({ indices: [variable - 1, variable], values: [-1, 1], lower: -Infinity, upper: 0 });
      }
    });
    this.baseCost = this.places.reduce((sum, places, link) => sum + costOf(link, places[0]), 0);
    const sizes = this.steps.map(Math.abs).filter(Boolean);
    const typical = sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 1;
    this.costStep = commonStep(new Set(sizes), typical / 1e4);
    this.costUnit = this.costStep || typical / 100;

    const numCols = this.steps.length;
    const { lower, upper, matrix } = packed(order, numCols);
    this.model = highs.createModel({
      numCols,
      numRows: order.length,
      colCost: this.steps.map((step) => (this.costStep ? Math.round(step / this.costUnit) : step / this.costUnit)),
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(1),
      rowLower: lower,
      rowUpper: upper,
      matrix,
    });
    // A restart repeats the work at the root, which is most of the work on programs of this size.
    this.model.options.set({ output_flag: false, mip_rel_gap: 0, mip_allow_restart: false });
    // The search brings its own designs. HiGHS's ways of finding them took longer than its proofs.
    for (const way of ['rins', 'rens', 'root_reduced_cost', 'feasibility_jump'])
      this.model.options.set(`mip_heuristic_run_${way}`, false);
  }

  /** Adds the rows that it does not have yet, and says how many. */
  include(rows: PooledRow[]): number {
    const fresh = [...new Set(rows)].filter((row) => !this.included.has(row));
    for (const row of fresh) this.included.add(row);
    this.addLimits(fresh.map((row) => this.limitOf(row.parts, (part, place) => row.shares[part][place], 1)));
    return fresh.length;
  }

  /** Forbids these choices together on a row's links: they break it by less than the solver's tolerance. */
  forbid({ parts }: PooledRow, picks: Picks): void {
    this.addLimits([this.limitOf(parts, (part, place) => Number(picks[parts[part].link] === place), parts.length - 1)]);
  }

  /** Solves with fractions allowed. It gives each link's weights by place, or null if it could not finish. */
  relax(watch: Watch): { bound: number; weights: Float64Array[] } | null {
    if (this.run(watch) !== this.highs.constants.modelStatus.optimal) return null;
    const { colValue } = this.model.getSolution();
    const weights = this.places.map((places, link) => {
      const reach = [1, ...colValue.subarray(this.first[link], this.first[link] + places.length - 1), 0];
      const byPlace = new Float64Array(places[places.length - 1] + 1);
      places.forEach((place, step) => (byPlace[place] = Math.max(0, reach[step] - reach[step + 1])));
      return byPlace;
    });
    return { bound: this.boundOf(this.model.getObjectiveValue()), weights };
  }

  /** Searches for the cheapest whole design. It gives one only if that is proved the cheapest for these rows. */
  solve(watch: Watch, start: Picks | null, listener?: Listener): Picks | null {
    const { callbackType, modelStatus, variableType } = this.highs.constants;
    const count = this.steps.length;
    if (count === 0) return this.picksOf([]);
    const integers = new Int32Array(count).fill(variableType.integer);
    this.model.changeColsIntegrality({ kind: 'range', from: 0, to: count - 1 }, integers);
    this.model.clearSolver();
    if (start) this.model.setSolution({ colValue: this.valuesOf(start) });
    const status = this.run(watch, {
      [callbackType.mipImprovingSolution]: ({ data }) => void listener?.onDesign(this.picksOf(data.mip_solution!)),
      [callbackType.mipInterrupt]: (event) => {
        watch.tick();
        const wantsStop = listener?.onBound(this.boundOf(event.data.mip_dual_bound ?? -Infinity));
        if (wantsStop || secondsLeft(watch) <= 0) event.interrupt();
      },
    });
    const isOptimal = status === modelStatus.optimal;
    if (isOptimal || status === modelStatus.timeLimit || status === modelStatus.interrupted)
      listener?.onBound(this.boundOf(Number(this.model.info.get('mip_dual_bound'))));
    return isOptimal ? this.picksOf(this.model.getSolution().colValue) : null;
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(watch: Watch, callbacks?: Parameters<Model['run']>[0]): number {
    this.model.zeroAllClocks();
    this.model.options.set('time_limit', Math.max(0.01, Math.min(1e9, secondsLeft(watch))));
    return this.model.run(callbacks).modelStatus;
  }

  /** A bound on the solver's objective as a cost, rounded up to one that a design can have. */
  private boundOf(objective: number): number {
    const units = this.costStep ? Math.ceil(objective - 1e-3) : objective;
    return this.baseCost + Math.max(0, units) * this.costUnit;
  }

  private limitOf(parts: PooledRow['parts'], weightOf: (part: number, place: number) => number, most: number): Limit {
    const limit: Limit = { indices: [], values: [], lower: -Infinity, upper: most };
    parts.forEach(({ link }, part) => {
      const places = this.places[link];
      limit.upper -= weightOf(part, places[0]);
      for (let step = 1; step < places.length; step++) {
        const change = weightOf(part, places[step]) - weightOf(part, places[step - 1]);
        // HiGHS drops tiny entries. Leaving one out may only loosen the row, or the bound would not hold.
        if (Math.abs(change) <= 1e-8) limit.upper += Math.max(0, -change);
        else {
          limit.indices.push(this.first[link] + step - 1);
          limit.values.push(change);
        }
      }
    });
    return limit;
  }

  private addLimits(limits: Limit[]): void {
    if (limits.length > 0) this.model.addRows(packed(limits, this.steps.length));
  }

  private valuesOf(picks: Picks): number[] {
    return this.places.flatMap((places, link) => places.slice(1).map((place) => Number(place <= picks[link])));
  }

  private picksOf(values: ArrayLike<number>): Picks {
    return Int32Array.from(this.places, (places, link) => {
      let step = 0;
      while (step < places.length - 1 && values[this.first[link] + step] > 0.5) step++;
      return places[step];
    });
  }
}
