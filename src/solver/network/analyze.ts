import { unitWarnings } from '../../model/delay-warnings';
import type { NetworkNode, Scenario } from '../../model/scenario';
import {
  bestThroughput,
  expectedTerms,
  expectedThroughput,
  guaranteedThroughput,
  meetsTarget,
  memberLoads,
  storeForwardThroughput,
} from './bounds';
import { compileAndRoute, type Network } from './compile';
import { isOverloaded } from './link-delay';
import { profileOf } from './network';
import type { FailedItems } from './outage';
import { roundTripNotes, unusedWindowWarnings } from './round-trip-notes';
import { Carriage, type Routing } from './routing';
import { transfersOf } from './tcp-times';
import { transferTimesOf } from './transfer-times';
import { roundTripObstacle } from './waiting-budget';
import { tightestArcs } from './worst-path';

/** Worst first. */
export const statuses = ['unroutable', 'overloaded', 'missed', 'uncertain', 'met'] as const;
export type Status = (typeof statuses)[number];

/** One direction of a link. */
export interface LinkResult {
  id: string;
  from: string;
  to: string;
  /** Nominal, all members together. */
  capacity: number;
  members: number;
  load: number;
  /** What the operator's counters show with nothing failed; null where this direction is not measured. */
  measured: number | null;
  /** Load ÷ nominal capacity; null where the capacity is not known. */
  utilisation: number | null;
  /** What one member has to spare at its lowest efficiency, and so what a flow can hope for. Negative in overload. */
  headroom: number;
  overloaded: boolean;
  failed: boolean;
}

export interface DemandResult {
  id: string;
  from: string;
  to: string;
  rate: number;
  /** As a rate. A target time counts as mean size ÷ time. */
  target: number | null;
  targetTime: number | null;
  guaranteed: number;
  expected: number;
  best: number;
  storeForward: number;
  /** In seconds, without queues. It and the figures of TCP are null where no round trip is known. */
  rtt: number | null;
  /** Whether `rtt` rests on a delay that was estimated from coordinates. */
  rttEstimated: boolean;
  /** Its window or its longest round trip cannot be applied, since no round trip is known. */
  lacksRtt: boolean;
  /** An estimate of real TCP's mean time from the request to the last byte. Null in overload. */
  transferTime: number | null;
  /** Mean size ÷ `transferTime`. */
  tcp: number | null;
  /** Of `transferTime`: round trips and slow start, and waiting for others. The rest is sending at the peak rate. */
  startUpTime: number | null;
  waitingTime: number | null;
  /** `transferTime` if every link had unlimited capacity. */
  leastTime: number | null;
  /** The id of the link with the least headroom on the demand's paths, and the node where the demand enters it. */
  bottleneck: string | null;
  bottleneckFrom: string | null;
  /** Which sets `best`: the flow's own cap (access rate or window), or the bottleneck. */
  limitedBy: 'cap' | 'link' | null;
  status: Status;
}

/** Links and demands come in the scenario's order. */
export interface Analysis {
  stable: boolean;
  nodes: NetworkNode[];
  links: LinkResult[];
  demands: DemandResult[];
  /** Input that is probably wrong, or cannot be used. The notes begin with these. */
  warnings: string[];
  notes: string[];
}

function linkResults(network: Network, routing: Routing, headroom: Float64Array): LinkResult[] {
  const { nodes, links } = network.scenario;
  const results: LinkResult[] = [];
  for (let arc = 0; arc < network.arcCount; arc++) {
    if (!network.arcExists[arc]) continue;
    const members = network.arcMembers[arc];
    const capacity = network.arcCapacity[arc] * members;
    const load = routing.load[arc];
    const link = links[arc >> 1];
    results.push({
      id: link.id,
      from: nodes[network.arcFrom[arc]].id,
      to: nodes[network.arcTo[arc]].id,
      capacity,
      members,
      load,
      measured: (arc & 1 ? link.reverseMeasured : link.measured) ?? null,
      utilisation: capacity > 0 ? load / capacity : null,
      headroom: headroom[arc],
      overloaded: load > 0 && isOverloaded(network.arcLowest[arc], load / members),
      failed: routing.outage.arcDown[arc] === 1,
    });
  }
  return results;
}

function statusOf(carriage: number, guaranteed: number, best: number, target: number): Status {
  if (carriage >= Carriage.unroutable) return 'unroutable';
  if (best === 0) return 'overloaded';
  if (!meetsTarget(best, target)) return 'missed';
  return meetsTarget(guaranteed, target) ? 'met' : 'uncertain';
}

/** A target time is judged by real TCP. With no round trip known, it cannot be. */
function statusByTcp(tcp: number, target: number): Status {
  if (Number.isNaN(tcp)) return 'uncertain';
  return meetsTarget(tcp, target) ? 'met' : 'missed';
}

const worseOf = (a: Status, b: Status): Status => (statuses.indexOf(a) < statuses.indexOf(b) ? a : b);

const orNull = (figure: number): number | null => (Number.isNaN(figure) ? null : figure);

function demandResults(network: Network, routing: Routing, headroom: Float64Array): DemandResult[] {
  const { nodes, links, demands } = network.scenario;
  const guarantees = guaranteedThroughput(network, routing);
  const terms = expectedTerms(network, routing);
  const expecteds = expectedThroughput(network, routing, terms);
  const times = transferTimesOf(network, routing, terms);
  const bests = bestThroughput(network, routing);
  const storeForward = storeForwardThroughput(network, routing);
  const tightest = tightestArcs(network, routing, headroom);

  return demands.map(({ id, from, to, rate }, demand) => {
    // The figures are in order by proof; the clamps only undo rounding where two of them coincide.
    const best = bests[demand];
    const guaranteed = Math.min(guarantees[demand], best);
    const expected = Math.min(best, Math.max(guaranteed, expecteds[demand]));
    const target = network.demandTarget[demand];
    const targetTime = profileOf(network, demand)?.targetTime ?? null;
    const rtt = orNull(times.rtt[demand]);
    const transferTime = times.total[demand];
    const tcp = best === 0 ? 0 : Math.min(expected, transfersOf(network, demand).meanSize / transferTime);
    const isCarried = best > 0;
    const obstacle = isCarried ? roundTripObstacle(network, routing, demand) : undefined;
    const byObstacle = obstacle?.cause === 'unknown-rtt' ? 'uncertain' : 'missed';
    const byTarget =
      isCarried && targetTime !== null
        ? statusByTcp(tcp, target)
        : statusOf(routing.carriage[demand], guaranteed, best, target);
    const arc = tightest[demand];
    return {
      id,
      from,
      to,
      rate,
      target: target || null,
      targetTime,
      guaranteed,
      expected,
      best,
      storeForward: Math.min(storeForward[demand], guaranteed),
      rtt,
      rttEstimated: times.isRttEstimated[demand] === 1,
      lacksRtt: obstacle?.cause === 'unknown-rtt',
      transferTime: orNull(transferTime),
      tcp: rtt === null ? null : tcp,
      startUpTime: orNull(times.startUp[demand]),
      waitingTime: orNull(times.waiting[demand]),
      leastTime: orNull(times.least[demand]),
      bottleneck: arc < 0 ? null : links[arc >> 1].id,
      bottleneckFrom: arc < 0 ? null : nodes[network.arcFrom[arc]].id,
      limitedBy: arc < 0 ? null : meetsTarget(best, routing.flowCaps[demand]) ? 'cap' : 'link',
      status: obstacle ? worseOf(byTarget, byObstacle) : byTarget,
    };
  });
}

/** Routes the scenario, with any failed items taken out, and bounds every demand's throughput. */
export function analyze(scenario: Scenario, failed?: FailedItems): Analysis {
  const { network, routing } = compileAndRoute(scenario, failed);
  const headroom = memberLoads(network, routing).map((load, arc) => network.arcLowest[arc] - load);
  const links = linkResults(network, routing, headroom);
  const demands = demandResults(network, routing, headroom);

  const warnings = [...unitWarnings(scenario), ...unusedWindowWarnings(network, routing)];
  const notes = [...warnings, ...roundTripNotes(demands)];
  if (demands.some(({ status }) => status === 'unroutable')) notes.push('A demand with no route has no bottleneck.');
  if (demands.some(({ target }) => target === null))
    notes.push('A demand with no target counts as met unless it is overloaded or has no route.');
  if (links.some(({ utilisation }) => utilisation === null)) notes.push('A link with no capacity has no utilisation.');
  const stable = !links.some(({ overloaded }) => overloaded);
  return { stable, nodes: scenario.nodes, links, demands, warnings, notes };
}
