import type { Basis } from '../../model/policy';
import type { Network } from '../network/compile';
import { isJudgedByTcp, usesTcp } from '../network/criteria';
import { exactDelays, worstDelay } from '../network/link-delay';
import { roundTripsOf } from '../network/round-trips';
import type { Routing } from '../network/routing';
import { transfersOf } from '../network/tcp-times';
import { crossingsOf } from '../network/traces';
import { roundTripObstacle, tcpObstacle, waitingBudget, type Obstacle } from '../network/waiting-budget';
import type { PathTerms } from '../network/worst-path';
import type { StateTerms } from '../sizing/terms';
import { judgedTimes, slowestJudgedPaths } from '../sizing/times';
import type { Stream } from './streams';

const grown = ({ load, speed }: Stream, step: number): number => load * Math.exp(step * speed);

/** The traffic of one state of the network, as it changes step by step. */
export class Course {
  private readonly floor: Float64Array;

  constructor(
    readonly network: Network,
    readonly routing: Routing,
    /** By arc. */
    private readonly streams: Stream[][],
    private readonly basis: Basis,
  ) {
    this.floor = network.arcLowest.map((capacity) => 1 / capacity);
  }

  loadAt(arc: number, step: number): number {
    let load = 0;
    for (const stream of this.streams[arc]) load += grown(stream, step);
    return load;
  }

  headroomAt(arc: number, step: number): number {
    return this.network.arcLowest[arc] - this.loadAt(arc, step) / this.network.arcMembers[arc];
  }

  /** Each demand's time per bit, by the figure that it is judged by. */
  timesAt(step: number): Float64Array {
    return judgedTimes(this.network, this.routing, this.basis, this.termsAt(step));
  }

  /** The same with no traffic at all. */
  idleTimes(): Float64Array {
    const none = new Float64Array(this.network.arcCount);
    const idle = { floor: this.floor, delay: () => none };
    const forTcp = usesTcp(this.network, this.basis) ? idle : undefined;
    return judgedTimes(this.network, this.routing, this.basis, { onBasis: idle, forTcp });
  }

  slowestPathsAt(step: number, demands: number[]): Map<number, Int32Array> {
    return slowestJudgedPaths(this.network, this.routing, this.basis, this.termsAt(step), demands);
  }

  /** Why this routed demand's round trip rules its targets out, whatever the capacity. */
  obstacleOf(demand: number): Obstacle | undefined {
    return (this.isByTcp(demand) ? tcpObstacle : roundTripObstacle)(this.network, this.routing, demand);
  }

  /** The time per bit that its target leaves for waiting. */
  budgetOf(demand: number): number {
    const target = this.network.demandTarget[demand];
    if (this.isByTcp(demand)) return waitingBudget(this.network, this.routing, demand, target);
    return 1 / target - 1 / this.routing.flowCaps[demand];
  }

  /** One demand's time per bit along one path. */
  timeAlong(path: Int32Array, demand: number, step: number): number {
    const { network, routing } = this;
    const isByTcp = this.isByTcp(demand);
    const classCap = network.caps[network.demandCap[demand]];
    let floor = 0;
    let delay = 0;
    for (const [arc, count] of crossingsOf(path)) {
      const weight = isByTcp ? count * network.arcFraming[arc] : count;
      const isExact = (isByTcp || this.basis === 'expected') && count === 1;
      floor = Math.max(floor, weight * this.floor[arc]);
      delay += weight * (isExact ? this.exactDelaysAt(arc, step, [classCap])[0] : this.worstDelayAt(arc, step));
    }
    const cap = routing.flowCaps[demand];
    if (!isByTcp) return Math.max(1 / cap, floor) + delay;
    const transfers = transfersOf(network, demand);
    return transfers.time({ rtt: roundTripsOf(network, routing).rtt[demand], cap, floor }, delay) / transfers.meanSize;
  }

  private isByTcp(demand: number): boolean {
    return isJudgedByTcp(this.network, this.basis, demand);
  }

  private termsAt(step: number): StateTerms {
    const { floor, network, basis } = this;
    const worst = floor.map((_, arc) => this.worstDelayAt(arc, step));
    const bounding = { floor, delay: () => worst };
    const hasTcp = usesTcp(network, basis);
    if (basis === 'guaranteed' && !hasTcp) return { onBasis: bounding };
    const byArc = Array.from(worst, (_, arc) => this.exactDelaysAt(arc, step, network.caps));
    const delays = network.caps.map((_, kind) => worst.map((_, arc) => byArc[arc][kind]));
    const expected: PathTerms = { floor, delay: (kind) => delays[kind], repeatedDelay: worst };
    return { onBasis: basis === 'guaranteed' ? bounding : expected, forTcp: hasTcp ? expected : undefined };
  }

  private worstDelayAt(arc: number, step: number): number {
    return worstDelay(this.network.arcLowest[arc], this.loadAt(arc, step) / this.network.arcMembers[arc]);
  }

  private exactDelaysAt(arc: number, step: number, caps: number[]): number[] {
    const { arcLowest, arcMembers } = this.network;
    const loads = this.network.caps.map((cap) => ({ cap, load: 0 }));
    for (const stream of this.streams[arc]) loads[stream.cap].load += grown(stream, step) / arcMembers[arc];
    return exactDelays(arcLowest[arc], loads, caps);
  }
}
