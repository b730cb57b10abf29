import { createAllocator } from '../../fairness/allocation/policies';
import type { SharingModel } from '../../fairness/model';
import type { Random } from '../../numeric/random';
import { routeClasses } from '../flow/allocated';
import { Flows } from '../flows';
import type { Direction } from '../model/direction';
import type { Discipline, Model } from '../model/model';
import { PacketEngine } from './packet-engine';

const PACKET_HOPS = 1_000_000;
const NUDGE = 1e-5;

export interface ClosedQueue {
  link: Direction['link'];
  /** The mean number of packets there. */
  packets: number;
  exactPackets: number;
}

/** The closed network's constant B, as a logarithm. Each class's rate is B(x − e) ÷ B(x), so the rates multiply out to it. */
function logConstant(model: SharingModel, counts: number[]): number {
  const allocate = createAllocator(model, 'store-forward', { mostFlows: counts.reduce((sum, count) => sum + count) });
  const state = [...counts];
  const rates = new Float64Array(counts.length);
  let sum = 0;
  for (let index = 0; index < state.length; index++)
    for (; state[index] > 0; state[index]--) {
      allocate(state, rates);
      sum -= Math.log(rates[index]);
    }
  return sum;
}

/** A queue's speed enters B once for each packet there, so its mean number of packets is −∂ log B ÷ ∂ log speed. */
function exactPackets({ links, classes }: SharingModel, counts: number[], queue: number): number {
  const [slower, faster] = [-NUDGE, NUDGE].map((nudge) => {
    const nudged = links.with(queue, { ...links[queue], capacity: links[queue].capacity * Math.exp(nudge) });
    return logConstant({ links: nudged, classes }, counts);
  });
  return (slower - faster) / (2 * NUDGE);
}

/** Where the packets of `counts` endless flows are. Each source has traffic and one route, and each link one member. */
export function closedQueues(model: Model, counts: number[], queue: Discipline, random: Random): ClosedQueue[] {
  const sharing = routeClasses(model);
  const rates = new Float64Array(counts.length);
  createAllocator(sharing, 'store-forward')(counts, rates);

  const owners = counts.flatMap((count, source) => new Array<number>(count).fill(source));
  const flows = new Flows(owners.length);
  const engine = new PacketEngine(model, flows, random, { size: 1, queue });
  owners.forEach((source, flow) => {
    flows.source[flow] = source;
    flows.size[flow] = Infinity;
    engine.admit(flow);
  });
  engine.until = PACKET_HOPS / model.paths.mostHops / rates.reduce((sum, rate) => sum + rate);
  engine.nextFinished();
  return engine.occupancy().map((sum, at) => ({
    link: model.directions[at].link,
    packets: sum / flows.now,
    exactPackets: exactPackets(sharing, counts, at),
  }));
}
