import type { Scenario } from '../../model/scenario';
import { guaranteedThroughput, meetsTarget } from '../network/bounds';
import { compile, type Network } from '../network/compile';
import { isOverloaded } from '../network/link-delay';
import { Carriage, route, type Routing } from '../network/routing';
import { rerouter } from './reroute';
import { missingGroupsNotes, singleFailures, type Failure, type FailureKind } from './single-failures';

export interface FailureOptions {
  /** By default, links. */
  of?: FailureKind[];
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
}

export interface WorstDemand extends WorstCase {
  id: string;
  from: string;
  to: string;
  target: number | null;
  guaranteed: number;
  worstGuaranteed: number;
  /** The failed items that leave it with no route. Its own end nodes are not among them. */
  cutBy: string[];
}

export interface Harm {
  /** Demands that lose their last route, and their traffic. */
  cutDemands: number;
  cutRate: number;
  overloadedLinks: number;
  /** Demands that have a route, but cross an overloaded link. */
  overloadedDemands: number;
  /** The other demands whose target is not guaranteed. */
  missedTargets: number;
  /** The traffic of the demands that are cut off or overloaded. */
  lostRate: number;
  peakUtilisation: number;
}

export interface RankedFailure extends Failure, Harm {
  /** Whether some demand that is served, or meets its target, in the normal state no longer does. */
  harmful: boolean;
}

export interface FailureAnalysis {
  of: FailureKind[];
  normal: Harm;
  /** The most harmful first. */
  failures: RankedFailure[];
  links: WorstLink[];
  demands: WorstDemand[];
  notes: string[];
}

/** Figures that differ by rounding alone are a tie, which the earlier state wins. */
const TIE = 1e-10;

const overloads = ({ arcLowest, arcMembers }: Network, arc: number, load: number): boolean =>
  load > 0 && isOverloaded(arcLowest[arc], load / arcMembers[arc]);

const isCut = (routing: Routing, normal: Routing, demand: number): boolean =>
  routing.carriage[demand] === Carriage.unroutable && normal.carriage[demand] !== Carriage.unroutable;

function harmOf(network: Network, normal: Routing, routing: Routing, guaranteed: Float64Array): Harm {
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
    else if (guaranteed[demand] === 0) {
      overloadedDemands++;
      lostRate += demandRate[demand];
    } else if (!meetsTarget(guaranteed[demand], demandTarget[demand])) missedTargets++;
  }
  lostRate += cutRate;
  return { cutDemands, cutRate, overloadedLinks, overloadedDemands, missedTargets, lostRate, peakUtilisation: peak };
}

function moreHarmFirst(a: RankedFailure, b: RankedFailure): number {
  return (
    Number(b.harmful) - Number(a.harmful) ||
    b.lostRate - a.lostRate ||
    b.cutDemands - a.cutDemands ||
    b.missedTargets - a.missedTargets ||
    b.peakUtilisation - a.peakUtilisation
  );
}

const caseOf = (failure: Failure | undefined): WorstCase => ({
  worstCase: failure?.id ?? null,
  worstKind: failure?.kind ?? null,
});

function worstLinks(network: Network, normal: Routing, worstLoad: Float64Array, causes: Failure[]): WorstLink[] {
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
        ...caseOf(causes[arc]),
      };
    });
}

/** Fails each item in turn, and keeps the worst that each link and each demand sees. */
export function analyzeFailures(
  scenario: Scenario,
  { of = ['link'] }: FailureOptions = {},
  onProgress?: (fraction: number) => void,
): FailureAnalysis {
  const network = compile(scenario);
  const normal = route(network);
  const reroute = rerouter(network, normal);
  const usual = guaranteedThroughput(network, normal);
  const worstLoad = normal.load.slice();
  const worstGuaranteed = usual.slice();
  const loadCauses = new Array<Failure>(network.arcCount);
  const demandCauses = new Array<Failure>(network.demandCount);
  const cutBy = scenario.demands.map((): string[] => []);

  const failures = singleFailures(scenario, of).map((failure, index, all): RankedFailure => {
    onProgress?.(index / all.length);
    const routing = reroute(failure);
    const guaranteed = guaranteedThroughput(network, routing);
    for (let arc = 0; arc < network.arcCount; arc++)
      if (routing.load[arc] > worstLoad[arc] * (1 + TIE)) {
        worstLoad[arc] = routing.load[arc];
        loadCauses[arc] = failure;
      }

    let harmful = false;
    for (let demand = 0; demand < network.demandCount; demand++) {
      if (isCut(routing, normal, demand)) cutBy[demand].push(failure.id);
      if (routing.carriage[demand] >= Carriage.unroutable) continue;
      const before = usual[demand];
      const now = guaranteed[demand];
      const target = network.demandTarget[demand];
      harmful ||= (before > 0 && now === 0) || (meetsTarget(before, target) && !meetsTarget(now, target));
      if (now < worstGuaranteed[demand] * (1 - TIE)) [worstGuaranteed[demand], demandCauses[demand]] = [now, failure];
    }
    const harm = harmOf(network, normal, routing, guaranteed);
    return { ...failure, ...harm, harmful: harmful || harm.cutDemands > 0 };
  });

  const notes = ['Where no failure is worse than the normal state, no worst case is named.'];
  if (normal.carriage.includes(Carriage.unroutable))
    notes.push('Some demands have no route even with nothing failed; they are not counted as cut off.');
  if (scenario.links.some(({ capacity }) => capacity === 0)) notes.push('A link with no capacity has no utilisation.');
  return {
    of,
    normal: harmOf(network, normal, normal, usual),
    failures: failures.sort(moreHarmFirst),
    links: worstLinks(network, normal, worstLoad, loadCauses),
    demands: scenario.demands.map(({ id, from, to }, demand) => ({
      id,
      from,
      to,
      target: network.demandTarget[demand] || null,
      guaranteed: usual[demand],
      worstGuaranteed: worstGuaranteed[demand],
      ...caseOf(demandCauses[demand]),
      cutBy: cutBy[demand],
    })),
    notes: [...notes, ...missingGroupsNotes(scenario, of)],
  };
}
