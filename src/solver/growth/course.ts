import type { Basis } from '../../model/policy';
import type { Network } from '../network/compile';
import { exactDelays, worstDelay } from '../network/link-delay';
import type { Routing } from '../network/routing';
import { crossingsOf } from '../network/traces';
import type { PathTerms } from '../network/worst-path';
import type { Stream } from './streams';

const grown = ({ load, speed }: Stream, step: number): number => load * Math.exp(step * speed);

/** The traffic of one state of the network, as it changes step by step. */
export class Course {
  readonly floor: Float64Array;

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

  termsAt(step: number): PathTerms {
    const worst = this.floor.map((_, arc) => this.worstDelayAt(arc, step));
    if (this.basis === 'guaranteed') return { floor: this.floor, delay: () => worst };
    const byArc = Array.from(worst, (_, arc) => this.exactDelaysAt(arc, step, this.network.caps));
    const delays = this.network.caps.map((_, kind) => worst.map((_, arc) => byArc[arc][kind]));
    return { floor: this.floor, delay: (kind) => delays[kind], repeatedDelay: worst };
  }

  /** The time per bit of the flows of one cap along one path. */
  timeAlong(path: Int32Array, kind: number, step: number): number {
    const cap = this.network.caps[kind];
    let slowest = 1 / cap;
    let delay = 0;
    for (const [arc, count] of crossingsOf(path)) {
      slowest = Math.max(slowest, count * this.floor[arc]);
      const isExact = this.basis === 'expected' && count === 1;
      delay += isExact ? this.exactDelaysAt(arc, step, [cap])[0] : count * this.worstDelayAt(arc, step);
    }
    return slowest + delay;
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
