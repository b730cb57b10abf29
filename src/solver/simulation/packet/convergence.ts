import type { Content } from '../../../model/content';
import { InputError } from '../../../model/input-error';
import { allocationSeconds } from '../../fairness/allocation/policies';
import type { FailedItems } from '../../network/outage';
import { pickByWeight } from '../../numeric/choice';
import { Random } from '../../numeric/random';
import { drawSize } from '../../traffic/sizes';
import { routeClasses } from '../flow/allocated';
import { FlowEngine } from '../flow/flow-engine';
import { Flows } from '../flows';
import { buildModel } from '../model/build';
import type { Discipline, Model } from '../model/model';
import { Simulator } from '../simulator';
import { TraceTraffic, type TracedFlow } from '../traffic/trace-traffic';
import { closedQueues, type ClosedQueue } from './closed-network';
import { excerptOf } from './excerpt';
import { PacketEngine, type PacketSettings } from './packet-engine';

const TRANSFERS = 200;
const MOST_SOURCES = 3;
const PACKETS_PER_TRANSFER = [4, 16, 64, 256, 1024, 4096];

export interface ConvergenceOptions {
  queue?: Discipline;
  seed?: number;
  failed?: FailedItems;
}

/** The same transfers, carried by the store-forward flow model and by ever smaller packets. */
export interface Convergence {
  queue: Discipline;
  /** The demands or classes that take part. */
  classes: string[];
  starts: number[];
  /** In the flow model. */
  finishes: number[];
  /** `gap` is the mean distance between a transfer's two finishes, as a share of the mean transfer time. */
  runs: { packetSize: number; packetsPerTransfer: number; gap: number; finishes: number[] }[];
  /** With the flows of the busiest moment kept for ever: their number, and where their packets are on average. */
  frozenFlows: number;
  queues: ClosedQueue[];
}

function drawTrace({ sources }: Model, random: Random): TracedFlow[] {
  const arrivals = sources.map(({ rate, behaviour }) => rate / behaviour.size.mean);
  const total = arrivals.reduce((sum, rate) => sum + rate);
  let start = 0;
  return Array.from({ length: TRANSFERS }, () => {
    const source = Math.max(0, pickByWeight(arrivals, random.uniform() * total));
    start += random.exponential() / total;
    return { start, source, size: drawSize(sources[source].behaviour.size, random) };
  });
}

function finishesOf(model: Model, trace: TracedFlow[], random: Random, packets?: PacketSettings): number[] {
  const flows = new Flows(trace.length);
  const traffic = new TraceTraffic(trace, flows);
  const engine = packets
    ? new PacketEngine(model, flows, random, packets)
    : new FlowEngine(model, flows, random, 'store-forward');
  new Simulator(model, flows, traffic, engine).run(2 * trace.length);
  return [...traffic.finishes];
}

const countsOf = ({ sources }: Model, flows: TracedFlow[]): number[] =>
  sources.map((_, at) => flows.filter(({ source }) => source === at).length);

/** The most sources whose flow model can be worked out, even should all their transfers overlap. */
function affordableExcerpt(whole: Model, random: Random): [Model, TracedFlow[]] {
  for (let sources = MOST_SOURCES; ; sources--) {
    const model = excerptOf(whole, sources, random);
    const trace = drawTrace(model, random);
    if (sources === 1 || allocationSeconds(routeClasses(model), 'store-forward', countsOf(model, trace)) < 1)
      return [model, trace];
  }
}

export function packetConvergence(
  content: Content,
  { queue = 'fifo', seed = 1, failed }: ConvergenceOptions,
  onProgress?: (fraction: number) => void,
): Convergence {
  const whole = buildModel(content, failed);
  if (!whole.directions.some(({ load }) => load > 0) || whole.directions.some(({ capacity }) => capacity === 0))
    throw new InputError('packets need some traffic with a route, and a capacity on each of its links');
  const random = new Random(seed);
  const [model, trace] = affordableExcerpt(whole, random);
  const finishes = finishesOf(model, trace, random);
  const allBits = trace.reduce((sum, { size }) => sum + size, 0);
  const allSeconds = trace.reduce((sum, { start }, at) => sum + finishes[at] - start, 0);

  const runs = PACKETS_PER_TRANSFER.map((packetsPerTransfer) => {
    onProgress?.(packetsPerTransfer / 4 / PACKETS_PER_TRANSFER[PACKETS_PER_TRANSFER.length - 1]);
    const packetSize = allBits / trace.length / packetsPerTransfer;
    const own = finishesOf(model, trace, random, { size: packetSize, queue });
    const gap = own.reduce((sum, finish, at) => sum + Math.abs(finish - finishes[at]), 0) / allSeconds || 0;
    return { packetSize, packetsPerTransfer, gap, finishes: own };
  });
  const busiest = trace
    .map(({ start: moment }) => trace.filter(({ start }, at) => start <= moment && moment <= finishes[at]))
    .reduce((most, present) => (present.length > most.length ? present : most));
  return {
    queue,
    classes: model.sources.map(({ id }) => id),
    starts: trace.map(({ start }) => start),
    finishes,
    runs,
    frozenFlows: busiest.length,
    queues: closedQueues(model, countsOf(model, busiest), queue, random),
  };
}
