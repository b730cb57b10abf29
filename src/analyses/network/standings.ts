import type { Basis } from '../../model/policy';
import type { Analysis } from '../../solver/network/analyze';
import { withStatusBy } from '../../solver/network/standing';
import { Ranking } from './ranking';

/** One scenario's analyses as a view lists them. Each is worked out from the one before. */
export class Standings {
  private readonly ranking = new Ranking();
  private last?: { given: Analysis; basis?: Basis; judged: Analysis; order: number[] };

  /** `judged` has its statuses by the basis, and `order` is its demands' places, worst first. */
  of(given: Analysis, basis: Basis | undefined): { judged: Analysis; order: number[] } {
    if (this.last?.given === given && this.last.basis === basis) return this.last;
    const judged = withStatusBy(given, basis, this.last);
    this.last = { given, basis, judged, order: this.ranking.of(judged.demands) };
    return this.last;
  }
}
