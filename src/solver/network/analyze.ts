import type { NetworkNode, Scenario } from '../../model/scenario';
import {
  bestThroughput,
  expectedThroughput,
  guaranteedThroughput,
  meetsTarget,
  memberLoads,
  storeForwardThroughput,
} from './bounds';
import { compile, type Network } from './compile';
import { isOverloaded } from './link-delay';
import { outageOf, type FailedItems, type Outage } from './outage';
import { Carriage, route, type Routing } from './routing';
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
  target: number | null;
  guaranteed: number;
  expected: number;
  best: number;
  storeForward: number;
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
  notes: string[];
}

function linkResults(network: Network, routing: Routing, outage: Outage, headroom: Float64Array): LinkResult[] {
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
      failed: outage.arcDown[arc] === 1,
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

function demandResults(network: Network, routing: Routing, headroom: Float64Array): DemandResult[] {
  const { nodes, links, demands } = network.scenario;
  const guarantees = guaranteedThroughput(network, routing);
  const expected = expectedThroughput(network, routing);
  const bests = bestThroughput(network, routing);
  const storeForward = storeForwardThroughput(network, routing);
  const tightest = tightestArcs(network, routing, headroom);

  return demands.map(({ id, from, to, rate }, demand) => {
    // The figures are in order by proof; the clamps only undo rounding where two of them coincide.
    const best = bests[demand];
    const guaranteed = Math.min(guarantees[demand], best);
    const target = network.demandTarget[demand];
    const arc = tightest[demand];
    return {
      id,
      from,
      to,
      rate,
      target: target || null,
      guaranteed,
      expected: Math.min(best, Math.max(guaranteed, expected[demand])),
      best,
      storeForward: Math.min(storeForward[demand], guaranteed),
      bottleneck: arc < 0 ? null : links[arc >> 1].id,
      bottleneckFrom: arc < 0 ? null : nodes[network.arcFrom[arc]].id,
      limitedBy: arc < 0 ? null : meetsTarget(best, network.caps[network.demandCap[demand]]) ? 'cap' : 'link',
      status: statusOf(routing.carriage[demand], guaranteed, best, target),
    };
  });
}

/** Routes the scenario, with any failed items taken out, and bounds every demand's throughput. */
export function analyze(scenario: Scenario, failed?: FailedItems): Analysis {
  const network = compile(scenario);
  const outage = outageOf(network, failed);
  const routing = route(network, outage);
  const headroom = memberLoads(network, routing).map((load, arc) => network.arcLowest[arc] - load);
  const links = linkResults(network, routing, outage, headroom);
  const demands = demandResults(network, routing, headroom);

  const notes: string[] = [];
  if (demands.some(({ status }) => status === 'unroutable')) notes.push('A demand with no route has no bottleneck.');
  if (demands.some(({ target }) => target === null))
    notes.push('A demand with no target counts as met unless it is overloaded or has no route.');
  if (links.some(({ utilisation }) => utilisation === null)) notes.push('A link with no capacity has no utilisation.');
  return { stable: !links.some(({ overloaded }) => overloaded), nodes: scenario.nodes, links, demands, notes };
}
