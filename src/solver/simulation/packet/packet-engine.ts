import { efficiencyAt } from '../../../model/efficiency';
import type { Random } from '../../numeric/random';
import { Timers } from '../../numeric/timers';
import { NONE, type Engine, type Flows } from '../flows';
import type { Direction } from '../model/direction';
import type { Discipline, Model } from '../model/model';
import { PathWalker } from '../model/path-walker';
import { PacketQueue } from './packet-queue';

export interface PacketSettings {
  /** In bits. */
  size: number;
  queue: Discipline;
}

/**
 * The packet level: each flow has one packet in flight, which waits out its access rate and then passes the queues of
 * its route. All times are exponential. A timer's item is a queue, or the number of queues plus a flow at its access.
 */
export class PacketEngine implements Engine {
  until = Infinity;
  private readonly queues: PacketQueue[];
  private readonly walker: PathWalker;
  private readonly timers: Timers;
  /** Round robin moves on as often as it serves, so its timer runs twice as fast and half its rings are moves. */
  private readonly ringsPerService: number;
  /** By queue, the sum over time of its packets, up to `countedAt`. */
  private readonly packetSeconds: Float64Array;
  private readonly countedAt: Float64Array;

  private readonly hopQueue: Int32Array;
  /** By flow: where its packet is, where its hops end, and the packets still to arrive. */
  private readonly hop: Int32Array;
  private readonly hopEnd: Int32Array;
  private readonly packetsLeft: Float64Array;
  private readonly emptyFlows: number[] = [];

  constructor(
    private readonly model: Model,
    private readonly flows: Flows,
    private readonly random: Random,
    private readonly packets: PacketSettings,
  ) {
    this.queues = Array.from(model.queueDirection, () => new PacketQueue(packets.queue, random));
    const { length } = this.queues;
    this.walker = new PathWalker(model, random);
    this.timers = new Timers(length + flows.limit);
    this.ringsPerService = packets.queue === 'round-robin' ? 2 : 1;
    this.packetSeconds = new Float64Array(length);
    this.countedAt = new Float64Array(length);
    this.hopQueue = new Int32Array(flows.limit * model.paths.mostHops);
    this.hop = new Int32Array(flows.limit);
    this.hopEnd = new Int32Array(flows.limit);
    this.packetsLeft = new Float64Array(flows.limit);
  }

  /** Rounds the flow to whole packets, up or down at random so that the mean size stays. */
  admit(flow: number): void {
    const { flows, packets } = this;
    const count = Math.floor(flows.size[flow] / packets.size + this.random.uniform());
    this.packetsLeft[flow] = count;
    flows.size[flow] = count * packets.size;
    this.hopEnd[flow] = this.walker.draw(flows.source[flow], this.hopQueue, flow * this.model.paths.mostHops);
    if (count === 0) this.emptyFlows.push(flow);
    else this.send(flow);
  }

  nextFinished(): number {
    const { timers, queues, until } = this;
    if (this.emptyFlows.length > 0) return this.emptyFlows.pop()!;
    while (timers.times[1] <= until && timers.times[1] < Infinity) {
      const item = timers.items[1];
      this.flows.now = timers.times[1];
      timers.removeFirst();
      if (item >= queues.length) this.enqueue(item - queues.length);
      else {
        const finished = this.serve(item);
        if (finished !== NONE) return finished;
      }
    }
    return NONE;
  }

  shift(seconds: number): void {
    this.timers.shift(seconds);
    for (let queue = 0; queue < this.queues.length; queue++) this.countedAt[queue] -= seconds;
  }

  crowds(): Int32Array {
    return Int32Array.from(this.queues, ({ length }) => length);
  }

  /** By direction, the sum over time of the packets at one member, since the start. */
  occupancy(): number[] {
    const { directions, queueDirection } = this.model;
    const sums = directions.map(() => 0);
    queueDirection.forEach((direction, queue) => {
      this.count(queue);
      sums[direction] += this.packetSeconds[queue] / directions[direction].members;
    });
    return sums;
  }

  private count(queue: number): void {
    this.packetSeconds[queue] += this.queues[queue].length * (this.flows.now - this.countedAt[queue]);
    this.countedAt[queue] = this.flows.now;
  }

  /** Handles a queue's timer, and returns the flow that this ends, if it ends one. */
  private serve(queue: number): number {
    const waiting = this.queues[queue];
    const isRoundRobin = this.ringsPerService > 1;
    if (isRoundRobin && this.random.uniform() < 0.5) {
      waiting.turn();
      this.startTimer(queue);
      return NONE;
    }
    const flow = waiting.served();
    const hasArrived = this.hop[flow] + 1 === this.hopEnd[flow];
    const hasEnded = hasArrived && --this.packetsLeft[flow] === 0;
    // A flow that has nowhere else to go keeps its place in the cycle.
    if (isRoundRobin && hasArrived && !hasEnded && this.staysPut(flow)) {
      this.startTimer(queue);
      return NONE;
    }
    this.count(queue);
    waiting.remove();
    if (waiting.length > 0) this.startTimer(queue);
    if (hasEnded) return flow;
    if (hasArrived) this.send(flow);
    else {
      this.hop[flow]++;
      this.enqueue(flow);
    }
    return NONE;
  }

  private directionOf(queue: number): Direction {
    return this.model.directions[this.model.queueDirection[queue]];
  }

  private capOf(flow: number): number {
    return this.model.sources[this.flows.source[flow]].behaviour.cap;
  }

  private staysPut(flow: number): boolean {
    return this.hop[flow] === flow * this.model.paths.mostHops && this.capOf(flow) === Infinity;
  }

  private send(flow: number): void {
    this.hop[flow] = flow * this.model.paths.mostHops;
    const cap = this.capOf(flow);
    if (cap === Infinity) return this.enqueue(flow);
    this.timers.time = this.flows.now + (this.random.exponential() * this.packets.size) / cap;
    this.timers.advance(this.queues.length + flow);
  }

  private enqueue(flow: number): void {
    const queue = this.hopQueue[this.hop[flow]];
    this.count(queue);
    this.queues[queue].add(flow);
    // Service has no memory, so a queue whose speed has changed simply draws its time again.
    if (this.queues[queue].length === 1 || typeof this.directionOf(queue).efficiency === 'object')
      this.startTimer(queue);
  }

  private startTimer(queue: number): void {
    const { timers } = this;
    const { capacity, efficiency } = this.directionOf(queue);
    const speed = capacity * efficiencyAt(efficiency, this.queues[queue].length) * this.ringsPerService;
    timers.time = this.flows.now + (this.random.exponential() * this.packets.size) / speed;
    const place = timers.places[queue];
    if (place !== 0 && timers.time > timers.times[place]) timers.postpone(queue);
    else timers.advance(queue);
  }
}
