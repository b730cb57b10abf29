import { resolvePolicy, type Basis, type FailureKind, type Policy } from '../../model/policy';
import type { Scenario } from '../../model/scenario';
import { withExactVerdicts } from '../fairness/exact/on-trees';
import { guaranteedThroughput, meetsTarget } from '../network/bounds';
import { compile, type Network } from '../network/compile';
import { passesCeiling, throughputBy, withRoundTripTargets } from '../network/criteria';
import { isOverloaded } from '../network/link-delay';
import { Carriage, route, type Routing } from '../network/routing';
import { rerouter } from './reroute';
import { kindsToTry, missingGroupsNotes, singleFailures, type Failure } from './single-failures';
import { WorstTransfers, type WorstTransfer } from './worst-transfers';

/** The basis and the ceilings override the policy's. */
export interface FailureOptions extends Pick<Policy, 'basis' | 'maxUtilisation' | 'maxUtilisationInFailure'> {
  /** By default, what the policy asks to survive; else links. */
  of?: FailureKind[];
  /** Tries only one of `count` equal runs of the failures, for `mergeFailures` to put together. */
  share?: { index: number; count: number };
}

/** The failed item behind a worst figure; null where no failure is worse than the normal state. */
export interface WorstCase {
  worstCase: string | null;
  worstKind: FailureKind | null;
}

/** One direction of a link. */
export interface WorstLink extends WorstCase {
  id: string;
  from: string;
  to: string;
  capacity: number;
  load: number;
  worstLoad: number;
  worstUtilisation: number | null;
  overloaded: boolean;
  /** Whether its worst load is over the ceiling for failures. */
  overCeiling: boolean;
}

export interface WorstDemand extends WorstCase, WorstTransfer {
  id: string;
  from: string;
  to: string;
  target: number | null;
  guaranteed: number;
  worstGuaranteed: number;
  /** The failed items that leave it with no route. Its own end nodes are not among them. */
  cutBy: string[];
  /** In how many failures it is cut off, overloaded or below its target. */
  shortIn: number;
}

export interface Harm {
  /** Demands that lose their last route, and their traffic. */
  cutDemands: number;
  cutRate: number;
  overloadedLinks: number;
  /** The other links that are over the policy's ceiling. */
  linksOverCeiling: number;
  /** Demands that have a route, but cross an overloaded link. */
  overloadedDemands: number;
  /** The other demands that are below their target, by the policy's basis. */
  missedTargets: number;
  /** The traffic of the demands that are cut off or overloaded. */
  lostRate: number;
  peakUtilisation: number;
}

export interface RankedFailure extends Failure, Harm {
  /** Whether some demand that is served, or meets its target, in the normal state no longer does, or a link passes the ceiling. */
  harmful: boolean;
}

export interface FailureAnalysis {
  of: FailureKind[];
  basis: Basis;
  maxUtilisation: number | null;
  maxUtilisationInFailure: number | null;
  normal: Harm;
  /** The most harmful first. */
  failures: RankedFailure[];
  links: WorstLink[];
  demands: WorstDemand[];
  notes: string[];
}

/** Figures that differ by rounding alone are a tie, which the earlier state wins. */
export const TIE = 1e-10;

export const overloads = ({ arcLowest, arcMembers }: Network, arc: number, load: number): boolean =>
  load > 0 && isOverloaded(arcLowest[arc], load / arcMembers[arc]);

export const isOver = ({ arcLowest, arcMembers }: Network, arc: number, load: number, ceiling: number | undefined): boolean =>
  passesCeiling(load, arcLowest[arc] * arcMembers[arc], ceiling);

function countOverCeiling(network: Network, { load }: Routing, ceiling: number | undefined): number {
  let count = 0;
  for (let out = 0; ceiling !== undefined && out < network.arcCount; out += 2) {
    const arcs = [out, out + 1];
    const isFull = arcs.some((arc) => isOver(network, arc, load[arc], ceiling));
    if (isFull && !arcs.some((arc) => overloads(network, arc, load[arc]))) count++;
  }
  return count;
}

export const isCut = (routing: Routing, normal: Routing, demand: number): boolean =>
  routing.carriage[demand] === Carriage.unroutable && normal.carriage[demand] !== Carriage.unroutable;

export function harmOf(
  network: Network,
  normal: Routing,
  routing: Routing,
  judged: Float64Array,
  ceiling: number | undefined,
): Harm {
  const { arcCapacity, arcMembers, demandRate, demandTarget } = network;
  let cutDemands = 0;
  let cutRate = 0;
  let overloadedLinks = 0;
  let overloadedDemands = 0;
  let missedTargets = 0;
  let lostRate = 0;
  let peak = 0;
  for (let arc = 0; arc < network.arcCount; arc++) {
    const load = routing.load[arc];
    if (arcCapacity[arc] > 0) peak = Math.max(peak, load / (arcCapacity[arc] * arcMembers[arc]));
    const isCounted = arc % 2 === 1 && overloads(network, arc - 1, routing.load[arc - 1]);
    if (!isCounted && overloads(network, arc, load)) overloadedLinks++;
  }
  for (let demand = 0; demand < network.demandCount; demand++) {
    if (isCut(routing, normal, demand)) {
      cutDemands++;
      cutRate += demandRate[demand];
    } else if (routing.carriage[demand] >= Carriage.unroutable) continue;
    else if (judged[demand] === 0) {
      overloadedDemands++;
      lostRate += demandRate[demand];
    } else if (!meetsTarget(judged[demand], demandTarget[demand])) missedTargets++;
  }
  lostRate += cutRate;
  const linksOverCeiling = countOverCeiling(network, routing, ceiling);
  return {
    cutDemands,
    cutRate,
    overloadedLinks,
    linksOverCeiling,
    overloadedDemands,
    missedTargets,
    lostRate,
    peakUtilisation: peak,
  };
}

export function moreHarmFirst(a: RankedFailure, b: RankedFailure): number {
  return (
    Number(b.harmful) - Number(a.harmful) ||
    b.lostRate - a.lostRate ||
    b.cutDemands - a.cutDemands ||
    b.missedTargets - a.missedTargets ||
    b.peakUtilisation - a.peakUtilisation
  );
}

export const caseOf = (failure: Failure | undefined): WorstCase => ({
  worstCase: failure?.id ?? null,
  worstKind: failure?.kind ?? null,
});

export function worstLinks(
  network: Network,
  normal: Routing,
  worstLoad: Float64Array,
  causes: Failure[],
  ceiling: number | undefined,
): WorstLink[] {
  const { nodes, links } = network.scenario;
  return [...worstLoad.keys()]
    .filter((arc) => network.arcExists[arc])
    .map((arc) => {
      const capacity = network.arcCapacity[arc] * network.arcMembers[arc];
      return {
        id: links[arc >> 1].id,
        from: nodes[network.arcFrom[arc]].id,
        to: nodes[network.arcTo[arc]].id,
        capacity,
        load: normal.load[arc],
        worstLoad: worstLoad[arc],
        worstUtilisation: capacity > 0 ? worstLoad[arc] / capacity : null,
        overloaded: overloads(network, arc, worstLoad[arc]),
        overCeiling: isOver(network, arc, worstLoad[arc], ceiling),
        ...caseOf(causes[arc]),
      };
    });
}

/** Fails each item in turn, and keeps the worst that each link and each demand sees. */
export function analyzeFailures(
  scenario: Scenario,
  options: FailureOptions = {},
  onProgress?: (fraction: number) => void,
): FailureAnalysis {
  const { basis, maxUtilisation, maxUtilisationInFailure: ceiling } = resolvePolicy(scenario, options);
  const of = options.of ?? kindsToTry(scenario);
  const compiled = compile(scenario);
  const normal = route(compiled);
  const network = withExactVerdicts(compiled, normal, basis);
  const reroute = rerouter(network, normal);
  const usual = guaranteedThroughput(network, normal);
  const usualFigures = throughputBy(network, normal, basis, usual);
  const usuallyJudged = withRoundTripTargets(network, normal, usualFigures);
  const worstTransfers = new WorstTransfers(network, basis, normal, usualFigures);
  const shortIn = new Int32Array(network.demandCount);
  const worstLoad = normal.load.slice();
  const worstGuaranteed = usual.slice();
  const loadCauses = new Array<Failure>(network.arcCount);
  const demandCauses = new Array<Failure>(network.demandCount);
  const cutBy = scenario.demands.map((): string[] => []);
  // A link that breaks the policy with nothing down, and is over the ceiling for failures too, is no failure's doing.
  const isAlwaysOver = (arc: number): boolean =>
    [maxUtilisation, ceiling].every((limit) => isOver(network, arc, normal.load[arc], limit));
  const isNewlyOver = (load: number, arc: number): boolean => isOver(network, arc, load, ceiling) && !isAlwaysOver(arc);

  const every = singleFailures(scenario, of);
  const { index: share, count } = options.share ?? { index: 0, count: 1 };
  const startOf = (index: number): number => Math.floor((index * every.length) / count);
  const failures = every.slice(startOf(share), startOf(share + 1)).map((failure, index, all): RankedFailure => {
    onProgress?.(index / all.length);
    const routing = reroute(failure);
    const guaranteed = guaranteedThroughput(network, routing);
    const figures = throughputBy(network, routing, basis, guaranteed);
    const judged = withRoundTripTargets(network, routing, figures);
    worstTransfers.note(failure, routing, figures);
    for (let arc = 0; arc < network.arcCount; arc++)
      if (routing.load[arc] > worstLoad[arc] * (1 + TIE)) {
        worstLoad[arc] = routing.load[arc];
        loadCauses[arc] = failure;
      }

    let harmful = ceiling !== undefined && routing.load.some(isNewlyOver);
    for (let demand = 0; demand < network.demandCount; demand++) {
      if (isCut(routing, normal, demand)) {
        cutBy[demand].push(failure.id);
        shortIn[demand]++;
      }
      if (routing.carriage[demand] >= Carriage.unroutable) continue;
      const before = usuallyJudged[demand];
      const now = judged[demand];
      const target = network.demandTarget[demand];
      harmful ||= (before !== 0 && now === 0) || (meetsTarget(before, target) && !meetsTarget(now, target));
      if (now === 0 || !meetsTarget(now, target)) shortIn[demand]++;
      if (guaranteed[demand] < worstGuaranteed[demand] * (1 - TIE)) {
        worstGuaranteed[demand] = guaranteed[demand];
        demandCauses[demand] = failure;
      }
    }
    const harm = harmOf(network, normal, routing, judged, ceiling);
    return { ...failure, ...harm, harmful: harmful || harm.cutDemands > 0 };
  });

  const notes = ['Where no failure is worse than the normal state, no worst case is named.'];
  if (normal.carriage.includes(Carriage.unroutable))
    notes.push('Some demands have no route even with nothing failed; they are not counted as cut off.');
  if (scenario.links.some(({ capacity }) => capacity === 0)) notes.push('A link with no capacity has no utilisation.');
  const worstDemands = scenario.demands.map((_, demand) => worstTransfers.of(demand));
  if (worstDemands.some(({ worstRtt }) => worstRtt === null))
    notes.push('A demand has no worst round trip if, in any state, a link on its path has no known delay.');
  if (usualFigures.includes(NaN)) notes.push('A target that needs a round trip counts as missed where none is known.');
  return {
    of,
    basis,
    maxUtilisation: maxUtilisation ?? null,
    maxUtilisationInFailure: ceiling ?? null,
    normal: harmOf(network, normal, normal, usuallyJudged, maxUtilisation),
    failures: failures.sort(moreHarmFirst),
    links: worstLinks(network, normal, worstLoad, loadCauses, ceiling),
    demands: scenario.demands.map(({ id, from, to }, demand) => ({
      id,
      from,
      to,
      target: compiled.demandTarget[demand] || null,
      guaranteed: usual[demand],
      worstGuaranteed: worstGuaranteed[demand],
      ...caseOf(demandCauses[demand]),
      cutBy: cutBy[demand],
      shortIn: shortIn[demand],
      ...worstDemands[demand],
    })),
    notes: [...notes, ...missingGroupsNotes(scenario, of)],
  };
}
