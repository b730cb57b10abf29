import type { SearchWatch } from './outcome';

const REPORT_EVERY_MS = 200;
const FALLBACK_AFTER_MS = 1000;

/** Decides when long work reports. Checking a large design takes a while, and must leave most of the time to the search. */
export class Pacer {
  private readonly began = performance.now();
  private quietUntil = 0;

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  whenDue(report: () => void): void {
    const start = performance.now();
    if (start < this.quietUntil) return;
    report();
    this.quietUntil = performance.now() + Math.max(REPORT_EVERY_MS, 4 * (performance.now() - start));
  }

  /** Watches a search that may run until `timeLimit` seconds after the work began. `report` hears what is new, if any. */
  watch<Found>(timeLimit: number, report: (found: Found | undefined) => void): SearchWatch<Found> {
    let waiting: Found | undefined;
    let fallback: Found | undefined;
    let isFirst = true;
    const flush = (): void => {
      report(waiting);
      waiting = undefined;
    };
    return {
      deadline: this.began + 1000 * timeLimit,
      tick: () => {
        if (fallback && performance.now() - this.began > FALLBACK_AFTER_MS) {
          waiting = fallback;
          fallback = undefined;
          this.quietUntil = 0;
        }
        this.whenDue(flush);
      },
      onFallback: (lavish) => (fallback = lavish),
      onBetter: (better) => {
        if (isFirst) this.quietUntil = 0;
        waiting = better;
        fallback = undefined;
        isFirst = false;
        this.whenDue(flush);
      },
    };
  }
}
