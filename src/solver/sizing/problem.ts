import { efficiencyRange } from '../../model/efficiency';
import { InputError, quote } from '../../model/input-error';
import type { Scenario } from '../../model/scenario';
import { rerouter } from '../failures/reroute';
import { singleFailures, type Failure } from '../failures/single-failures';
import { compile, type Network } from '../network/compile';
import { isOverloaded } from '../network/link-delay';
import { route, type Routing } from '../network/routing';
import type { Basis, Choice, SizingOptions } from './design';

/** The normal state, or one failure. Routing does not depend on capacity, so it is found once. */
export interface State {
  failure: Failure | null;
  routing: Routing;
}

export interface Problem {
  network: Network;
  /** The normal state comes first. */
  states: State[];
  basis: Basis;
  upgrade: boolean;
  ceiling: number | null;
  /** By link, at its lowest. */
  efficiency: Float64Array;
  /** By arc: the most that it carries, and in which state. */
  peakLoad: Float64Array;
  peakState: Int32Array;
  targets: Float64Array;
  /** By state, the demands that are not held to their target there. */
  waived: Set<number>[];
}

/** What long work is told, and tells. */
export interface Watch {
  /** On the clock of `performance.now()`. */
  deadline: number;
  /** Called often, so that the work is seen to be alive. */
  tick(): void;
}

export const secondsLeft = ({ deadline }: Watch): number => (deadline - performance.now()) / 1000;

/** The most memory that the routes of all states may take, in bytes. */
const ROUTES_LIMIT = 1.5e9;

function statesOf(network: Network, failures: Failure[], onProgress: (fraction: number) => void): State[] {
  const normal = route(network);
  const states: State[] = [{ failure: null, routing: normal }];
  if (failures.length === 0) return states;
  const reroute = rerouter(network, normal);
  const shared = new Set(normal.dags);
  let bytes = 0;
  for (const failure of failures) {
    const routing = reroute(failure);
    states.push({ failure, routing });
    bytes += network.demandCount + 8 * network.arcCount * (1 + network.caps.length);
    for (const dag of routing.dags) bytes += shared.has(dag) ? 8 : 300 + 4 * dag.arcs.length + 8 * dag.demands.length;
    if (states.length > 20 && (bytes / states.length) * failures.length > ROUTES_LIMIT)
      throw new InputError(
        `the routes of ${failures.length.toLocaleString('en')} failures would take more than the limit of 1.5 GB; ` +
          'size for risk groups only, or for a part of the network',
      );
    onProgress(states.length / (failures.length + 1));
  }
  return states;
}

export function problemOf(scenario: Scenario, options: SizingOptions, onProgress: (fraction: number) => void): Problem {
  const unknown = scenario.links.find(({ fixed, capacity }) => fixed && capacity === 0);
  if (unknown) throw new InputError(`link ${quote(unknown.id)} is fixed, and so needs a capacity`);
  const network = compile(scenario);
  const states = statesOf(network, singleFailures(scenario, options.survive ?? []), onProgress);
  const peakLoad = new Float64Array(network.arcCount);
  const peakState = new Int32Array(network.arcCount);
  states.forEach(({ routing: { load } }, state) => {
    for (let arc = 0; arc < load.length; arc++) {
      if (load[arc] > peakLoad[arc] * (1 + 1e-10)) peakState[arc] = state;
      peakLoad[arc] = Math.max(peakLoad[arc], load[arc]);
    }
  });
  return {
    network,
    states,
    basis: options.basis ?? 'guaranteed',
    upgrade: options.upgrade ?? false,
    ceiling: options.maxUtilisation ?? null,
    efficiency: Float64Array.from(scenario.links, ({ efficiency }) => efficiencyRange(efficiency).lowest),
    peakLoad,
    peakState,
    targets: network.demandTarget,
    waived: states.map(() => new Set()),
  };
}

/** The same network and states, with other aims. */
export function variantOf(problem: Problem, changes: Partial<Problem>): Problem {
  return { ...problem, waived: problem.states.map(() => new Set()), ...changes };
}

/** The directions that a link has. */
export const arcsOf = ({ network }: Problem, link: number): number[] =>
  network.arcExists[2 * link + 1] ? [2 * link, 2 * link + 1] : [2 * link];

export const nominalCapacity = (choice: Choice, arc: number): number =>
  arc & 1 ? (choice.reverseCapacity ?? choice.capacity) : choice.capacity;

/** What one member can carry in this direction. */
export const usableCapacity = ({ efficiency }: Problem, choice: Choice, arc: number): number =>
  nominalCapacity(choice, arc) * efficiency[arc >> 1];

export function isStable(problem: Problem, link: number, choice: Choice): boolean {
  return arcsOf(problem, link).every((arc) => {
    const load = problem.peakLoad[arc];
    return load === 0 || !isOverloaded(usableCapacity(problem, choice, arc), load / choice.members);
  });
}

/** Whether both directions stay within this share of the usable capacity, in every state. */
export function staysUnder(problem: Problem, link: number, choice: Choice, share: number | null): boolean {
  if (share === null) return true;
  return arcsOf(problem, link).every(
    (arc) => problem.peakLoad[arc] <= share * usableCapacity(problem, choice, arc) * choice.members * (1 + 1e-9),
  );
}

export const carriesLoad = (problem: Problem, link: number, choice: Choice): boolean =>
  isStable(problem, link, choice) && staysUnder(problem, link, choice, problem.ceiling);
