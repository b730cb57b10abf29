import { expectedThroughput, guaranteedThroughput, meetsTarget } from '../network/bounds';
import { compile } from '../network/compile';
import { Carriage } from '../network/routing';
import { bases, type Basis } from '../../model/policy';
import { withChoices, type Choice, type Impossible, type Verification } from './design';
import { isStable, type Problem, type Watch } from './problem';

const throughputs = { guaranteed: guaranteedThroughput, expected: expectedThroughput };

/**
 * Runs the analysis on the scenario as it would be built, in every state. It gives the demands that fall short by
 * each figure; one that a failure cuts off is left out in that state.
 */
export function shortfalls(
  problem: Problem,
  choices: Choice[],
  watch: Watch,
  figures: readonly Basis[] = bases,
): Record<Basis, Set<number>> {
  const built = compile(withChoices(problem.network.scenario, choices));
  const short = { guaranteed: new Set<number>(), expected: new Set<number>() };
  for (const { routing, failure } of problem.states) {
    watch.tick();
    for (const basis of figures) {
      let isAnyShort = false;
      throughputs[basis](built, routing).forEach((figure, demand) => {
        if (failure && routing.carriage[demand] >= Carriage.unroutable) return;
        if (figure > 0 && meetsTarget(figure, problem.targets[demand])) return;
        short[basis].add(demand);
        isAnyShort = true;
      });
      // The expected figure is never below the guaranteed one.
      if (!isAnyShort) break;
    }
  }
  return short;
}

/** A demand that falls short, and that the search did not name, is a fault of ours. */
export function confirmExplained({ network }: Problem, short: Set<number>, impossible: Map<number, Impossible>): void {
  const unexplained = [...short].find((demand) => !impossible.has(demand));
  if (unexplained !== undefined)
    throw new Error(`The analysis rejects the design for demand ${network.scenario.demands[unexplained].id}`);
}

export function verificationOf(problem: Problem, choices: Choice[], short: Record<Basis, Set<number>>): Verification {
  return {
    stable: choices.every((choice, link) => isStable(problem, link, choice)),
    missed: { guaranteed: short.guaranteed.size, expected: short.expected.size },
  };
}
