import type { Link } from '../../model/scenario';
import type { Failure } from '../failures/single-failures';
import { meetsTarget } from '../network/bounds';
import { Carriage } from '../network/routing';
import { tightestArcs, worstTimes } from '../network/worst-path';
import type { Choice, Impossible } from './design';
import { usableCapacity, type Problem, type Watch } from './problem';
import { isTooSlow } from './rows';
import { blendOf, termsOf } from './terms';

export interface Screening {
  impossible: Map<number, Impossible>;
  /** By demand, the states in which the roomiest design misses its target and some other design might not. */
  contested: Map<number, number[]>;
}

const megabits = (rate: number): string => `${Number((rate / 1e6).toPrecision(4)).toLocaleString('en')} Mbit/s`;

function capReason({ network, targets }: Problem, demand: number): string {
  const cap = network.caps[network.demandCap[demand]];
  const { accessRate } = network.scenario.profiles[network.demandProfile[demand]];
  const name = `${cap === accessRate ? 'access rate' : 'window cap (window ÷ round trip)'} of ${megabits(cap)}`;
  if (meetsTarget(cap, targets[demand])) return `its target equals its ${name}, which only an idle path gives`;
  return `its target of ${megabits(targets[demand])} is above its ${name}`;
}

export const whenInWords = (failure: Failure | null): string =>
  failure ? ` when ${failure.kind} ${failure.id} fails` : '';

export const limitInWords = ({ id, fixed }: Link): string =>
  fixed ? `the fixed link ${id}` : `the largest size on offer for link ${id}`;

/** Names a demand that cannot be served, and why. `reach` is the most that it can get, and `arc` what holds it back. */
export function impossibleOf(
  problem: Problem,
  demand: number,
  {
    cause,
    state = 0,
    arc = -1,
    reach = 0,
  }: { cause: Impossible['cause']; state?: number; arc?: number; reach?: number },
): Impossible {
  const { links, demands } = problem.network.scenario;
  const { failure } = problem.states[state];
  const link = arc < 0 ? undefined : links[arc >> 1];
  const when = whenInWords(failure);
  const reasons = {
    'no-route': () => 'it has no route',
    cap: () => capReason(problem, demand),
    overload: () => `${limitInWords(link!)} is overloaded${when}`,
    link: () => `it gets ${megabits(reach)} at most${when}, held back by ${limitInWords(link!)}`,
    rule: () => 'a fixed link on its path takes more than the equal share that the rule allows it',
    conflict: () => `no choice of ports was found that meets its target together with the others${when}`,
  };
  return { id: demands[demand].id, cause, reason: reasons[cause](), link: link?.id ?? null, failure };
}

/**
 * Finds the demands that no design can serve, and waives their targets in the states where that is so.
 * Afterwards `roomiest` meets every target that is left.
 */
export function screen(problem: Problem, menus: Choice[][], roomiest: Choice[], watch: Watch): Screening {
  const { network, states, targets, waived } = problem;
  const impossible = new Map<number, Impossible>();
  const contested = new Map<number, number[]>();
  const roomiestTerms = termsOf(problem, blendOf(roomiest));
  // No design beats the best of each term, taken choice by choice.
  const idealTerms = termsOf(problem, (link, termOf) =>
    menus[link].reduce((least, choice) => Math.min(least, termOf(choice)), Infinity),
  );

  states.forEach(({ routing, failure }, state) => {
    watch.tick();
    const times = worstTimes(network, routing, roomiestTerms(state));
    let ideal: { times: Float64Array; tightest: Int32Array } | undefined;
    const idealOf = (): NonNullable<typeof ideal> => {
      const headroom = routing.load.map(
        (load, arc) => usableCapacity(problem, roomiest[arc >> 1], arc) - load / roomiest[arc >> 1].members,
      );
      const tightest = tightestArcs(network, routing, headroom);
      return { times: worstTimes(network, routing, idealTerms(state)), tightest };
    };
    const name = (demand: number, why: Parameters<typeof impossibleOf>[2]): void => {
      if (!impossible.has(demand)) impossible.set(demand, impossibleOf(problem, demand, why));
    };

    for (let demand = 0; demand < times.length; demand++) {
      const target = targets[demand];
      if (routing.carriage[demand] === Carriage.unroutable && !failure) name(demand, { cause: 'no-route' });
      if (routing.carriage[demand] >= Carriage.unroutable) continue;
      if (times[demand] < Infinity && !isTooSlow(times[demand], target)) continue;

      if (target > 0) waived[state].add(demand);
      const cap = network.caps[network.demandCap[demand]];
      if (isTooSlow(1 / cap, target)) {
        name(demand, { cause: 'cap' });
        continue;
      }
      ideal ??= idealOf();
      const arc = ideal.tightest[demand];
      const reach = 1 / ideal.times[demand];
      if (times[demand] === Infinity) name(demand, { cause: 'overload', state, arc });
      else if (!isTooSlow(ideal.times[demand], target))
        contested.set(demand, [...(contested.get(demand) ?? []), state]);
      else if (meetsTarget(target, cap) && reach > 0.9 * cap) name(demand, { cause: 'cap' });
      else name(demand, { cause: 'link', state, arc, reach });
    }
  });
  return { impossible, contested };
}
