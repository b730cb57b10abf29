import type { Random } from '../../numeric/random';
import type { Discipline } from '../model/model';

/** The packets at one queue, each named by its flow. The first one is being served. */
export class PacketQueue {
  private readonly packets: number[] = [];
  private head = 0;

  constructor(
    private readonly discipline: Discipline,
    private readonly random: Random,
  ) {}

  get length(): number {
    return this.packets.length - this.head;
  }

  /** Under round robin a newcomer takes any place in the cycle, and is served first: that keeps the product form. */
  add(packet: number): void {
    if (this.discipline === 'round-robin') {
      this.turnAtRandom();
      this.packets.splice(this.head, 0, packet);
    } else this.packets.push(packet);
  }

  /** The packet whose service has just ended. Under processor sharing, all present are as likely to be that one. */
  served(): number {
    if (this.discipline === 'processor-sharing') this.bringAnyToFront();
    return this.packets[this.head];
  }

  /** Takes out the packet that `served` gave, and turns to the next. */
  remove(): void {
    this.dropFirst();
    if (this.discipline === 'random-order') this.bringAnyToFront();
    if (this.discipline === 'round-robin') this.turnAtRandom();
  }

  /** Round robin moves on to the next packet of the cycle. */
  turn(): void {
    this.packets.push(this.packets[this.head]);
    this.dropFirst();
  }

  private turnAtRandom(): void {
    for (let turns = Math.floor(this.random.uniform() * this.length); turns > 0; turns--) this.turn();
  }

  private dropFirst(): void {
    if (++this.head < 64 + this.length) return;
    this.packets.splice(0, this.head);
    this.head = 0;
  }

  private bringAnyToFront(): void {
    const { packets, head } = this;
    if (this.length < 2) return;
    const place = head + Math.floor(this.random.uniform() * this.length);
    const chosen = packets[place];
    packets[place] = packets[head];
    packets[head] = chosen;
  }
}
