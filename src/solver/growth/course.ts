import { flowCap, type Scenario } from '../../model/scenario';
import { compile, type Network } from '../network/compile';
import { exactDelays, worstDelay } from '../network/link-delay';
import { route, type Routing } from '../network/routing';
import { crossingsOf } from '../network/traces';
import type { PathTerms } from '../network/worst-path';
import type { Basis } from '../sizing/design';

/** A network's traffic, split into classes that share a cap and a yearly growth rate. */
export interface Traffic {
  /** Its `caps` have one entry for each class, so routing keeps the classes' loads apart. */
  network: Network;
  routing: Routing;
  /** By class. */
  rates: number[];
}

export function trafficOf(scenario: Scenario, rateOf: (profile: string | undefined) => number): Traffic {
  const compiled = compile(scenario);
  const classes = new Map<string, number>();
  const caps: number[] = [];
  const rates: number[] = [];
  const demandCap = compiled.demandProfile.map((index) => {
    const profile = index < 0 ? undefined : scenario.profiles[index];
    const cap = flowCap(profile);
    const rate = rateOf(profile?.id);
    const key = `${cap} ${rate}`;
    if (!classes.has(key)) {
      classes.set(key, caps.push(cap) - 1);
      rates.push(rate);
    }
    return classes.get(key)!;
  });
  const network = { ...compiled, caps, demandCap };
  return { network, routing: route(network), rates };
}

/** The traffic as it changes: at step s, each class is multiplied by exp(s × its speed). */
export class Course {
  readonly network: Network;
  readonly routing: Routing;
  private readonly floor: Float64Array;

  constructor(
    { network, routing }: Traffic,
    private readonly speeds: number[],
    private readonly basis: Basis,
  ) {
    this.network = network;
    this.routing = routing;
    this.floor = network.arcLowest.map((capacity) => 1 / capacity);
  }

  loadAt(arc: number, step: number): number {
    return this.speeds.reduce((sum, _, kind) => sum + this.classLoad(kind, arc, step), 0);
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

  /** The time per bit of one class's flows along one path. */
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

  private classLoad(kind: number, arc: number, step: number): number {
    const load = this.routing.loadByCap[kind][arc];
    return load > 0 ? load * Math.exp(step * this.speeds[kind]) : 0;
  }

  private worstDelayAt(arc: number, step: number): number {
    return worstDelay(this.network.arcLowest[arc], this.loadAt(arc, step) / this.network.arcMembers[arc]);
  }

  private exactDelaysAt(arc: number, step: number, caps: number[]): number[] {
    const { arcLowest, arcMembers } = this.network;
    const loads = this.network.caps.map((cap, kind) => ({
      cap,
      load: this.classLoad(kind, arc, step) / arcMembers[arc],
    }));
    return exactDelays(arcLowest[arc], loads, caps);
  }
}
