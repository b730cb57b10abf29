import { efficiencyAt } from '../../model/efficiency';
import type { Study } from '../../model/study';
import { Lane } from './lane';

/** The fastest that a flow of each class can ever run: at its access rate, or else as it would alone on the link. */
export const pureDelayRates = ({ classes, capacity, efficiency }: Study): number[] =>
  classes.map(({ accessRate }) => accessRate ?? capacity * efficiencyAt(efficiency, 1));

/** What every flow on one link has left to send, carried exactly from one arrival to the next (docs/models/crowd.md). */
export class ServiceProfile {
  /** The bits still to send. */
  work = 0;
  private count = 0;
  private readonly laneOfClass: Lane[];
  private readonly busy: Lane[] = [];
  /** The link's bit/s by crowd, as far as one has been seen. */
  private readonly delivered: number[] = [];
  private readonly isQueued: boolean;

  constructor(
    private readonly study: Study,
    private time: number,
    private readonly onFinish: (flow: number, time: number) => void = () => {},
  ) {
    this.isQueued = study.sharing === 'gps';
    const lanes = new Map<string, Lane>();
    this.laneOfClass = study.classes.map(({ weight = 1, accessRate = Infinity }, index) => {
      const lane = new Lane(study.sharing === 'fair' ? 1 : weight, accessRate);
      const key = this.isQueued ? String(index) : `${lane.weight} ${accessRate}`;
      if (!lanes.has(key)) lanes.set(key, lane);
      return lanes.get(key)!;
    });
  }

  /** Starts a flow now. */
  add(flow: number, classIndex: number, size: number): void {
    if (size === 0) return this.onFinish(flow, this.time);
    const lane = this.laneOfClass[classIndex];
    if (lane.count === 0) this.busy.push(lane);
    lane.add(flow, size);
    this.count++;
    this.work += size;
  }

  /** Serves the flows up to `time`, which may be Infinity. */
  advance(time: number): void {
    const { busy } = this;
    while (this.count > 0 && this.time < time) {
      // Find the lane whose next flow ends first, if one does by `time`.
      this.share();
      let first = -1;
      let wait = time - this.time;
      for (let at = 0; at < busy.length; at++) {
        const lane = busy[at];
        const needed = Math.max(0, lane.nextEnd - lane.clock) / lane.rate;
        if (needed > wait) continue;
        wait = needed;
        first = at;
      }

      // Serve every lane until then.
      for (const lane of busy) {
        lane.clock += lane.rate * wait;
        this.work -= lane.count * lane.rate * wait;
      }
      if (first < 0) break;

      // End that flow, and any that tie with it.
      this.time = Math.min(time, this.time + wait);
      const lane = busy[first];
      do {
        this.onFinish(lane.finish(), this.time);
        this.count--;
      } while (lane.count > 0 && lane.nextEnd <= lane.clock);
      if (lane.count === 0) busy.splice(first, 1);
    }
    if (this.count === 0) this.work = 0;
    this.time = time;
  }

  remaining(): { flow: number; remaining: number }[] {
    return this.busy.flatMap((lane) => lane.remaining());
  }

  /** Raises all rates in proportion to their weights, and holds each at its access rate. */
  private share(): void {
    const { busy, delivered, study, isQueued } = this;
    while (delivered.length <= this.count)
      delivered.push(study.capacity * efficiencyAt(study.efficiency, delivered.length));
    for (const lane of busy) lane.rate = 0;
    for (let level = 0, isSettled = false; !isSettled;) {
      // level = (what the link delivers − what the capped lanes take) ÷ the weight of the others.
      let spare = delivered[this.count];
      let claims = 0;
      for (const lane of busy)
        if (lane.rate === lane.accessRate) spare -= lane.count * lane.rate;
        else claims += isQueued ? lane.weight : lane.weight * lane.count;
      level = Math.max(level, spare / claims);
      isSettled = true;
      for (const lane of busy) {
        if (lane.rate === lane.accessRate) continue;
        lane.rate = Math.min(lane.accessRate, (level * lane.weight) / (isQueued ? lane.count : 1));
        if (lane.rate === lane.accessRate) isSettled = false;
      }
    }
  }
}
