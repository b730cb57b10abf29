import type { Profile } from '../../model/scenario';
import { tailOf } from '../traffic/tail';

// How long real TCP takes over one transfer (docs/models/tcp.md). A "pace" is seconds for each bit of payload.

/** The payload of a full Ethernet frame, over its length on the wire. */
export const PAYLOAD_SHARE = 1448 / 1538;

/** Ten segments, in bits. */
const FIRST_WINDOW = 10 * 1448 * 8;

/** Slow start is followed until this few transfers are left in it. */
const NEGLIGIBLE_SHARE = 1e-12;

/** Usable bits for each bit of payload. What a link's efficiency has already taken off is not taken again. */
export const framingAt = (efficiency: number): number => Math.max(1, efficiency / PAYLOAD_SHARE);

/** The pace of a flow that sends at its cap, which is counted on the wire. */
export const paceAtCap = (cap: number): number => 1 / (cap * PAYLOAD_SHARE);

/** What a flow meets on one path, apart from other traffic. */
export interface Passage {
  rtt: number;
  /** On the wire; Infinity for none. */
  cap: number;
  /** The pace of the narrowest member link; 0 for unlimited capacity. */
  floor: number;
}

/** The transfers of one profile. All times are means over their sizes. */
export class Transfers {
  readonly meanSize: number;
  /** For each window of slow start, the share of transfers that have more left than it holds. */
  private readonly outlasting: number[] = [];

  constructor({ size, warm }: Pick<Profile, 'size' | 'warm'> = {}) {
    const tail = tailOf(size);
    this.meanSize = tail.mean;
    if (warm) return;
    for (let window = FIRST_WINDOW; ; window *= 2) {
      const share = tail.above(2 * window - FIRST_WINDOW);
      if (!(share > NEGLIGIBLE_SHARE)) break;
      this.outlasting.push(share);
    }
  }

  /** The request, and the part of each round of slow start in which nothing is sent: R + Σ P(k) max(0, R − w(k) × pace). */
  startUp(rtt: number, pace: number): number {
    let time = rtt;
    let busy = FIRST_WINDOW * pace;
    for (let round = 0; round < this.outlasting.length && busy < rtt; round++) {
      time += this.outlasting[round] * (rtt - busy);
      busy *= 2;
    }
    return time;
  }

  /** At the peak rate: the cap, or the narrowest link. */
  sending({ cap, floor }: Passage): number {
    return this.meanSize * Math.max(paceAtCap(cap), floor);
  }

  /** On an idle path. */
  alone({ rtt, cap, floor }: Passage): number {
    const pace = Math.max(paceAtCap(cap), floor);
    return this.startUp(rtt, pace) + this.meanSize * pace;
  }

  /**
   * What other traffic adds, where it adds `delay` to the pace: wait + startUp × wait ÷ (alone + wait).
   * A full buffer doubles a round trip, and the share of time spent waiting stands for how often it is full.
   * That term takes the path as unlimited, or else a wider link could make a transfer slower.
   */
  waiting({ rtt, cap }: Passage, delay: number): number {
    if (delay === 0 || delay === Infinity) return delay;
    const wait = this.meanSize * delay;
    const pace = paceAtCap(cap);
    const startUp = this.startUp(rtt, pace);
    return wait + (startUp * wait) / (startUp + this.meanSize * pace + wait);
  }

  /** From the request to the last byte. */
  time(passage: Passage, delay: number): number {
    return this.alone(passage) + this.waiting(passage, delay);
  }

  /** The largest `delay` with which a transfer takes `allowed` at most. It is negative if even an idle path is too slow. */
  budget(passage: Passage, allowed: number): number {
    const slack = allowed - this.alone(passage);
    if (slack <= 0 || slack === Infinity) return slack / this.meanSize;
    const pace = paceAtCap(passage.cap);
    const startUp = this.startUp(passage.rtt, pace);
    const alone = startUp + this.meanSize * pace;
    // `waiting` = slack is wait² + linear × wait − slack × alone = 0. Each form of its root avoids cancellation.
    const linear = alone + startUp - slack;
    const root = Math.sqrt(linear * linear + 4 * slack * alone);
    const wait = linear > 0 ? (2 * slack * alone) / (root + linear) : (root - linear) / 2;
    return wait / this.meanSize;
  }
}
