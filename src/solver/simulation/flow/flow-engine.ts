import { NONE, type Engine, type Flows } from '../flows';
import type { Lanes, Sharing } from './lanes';

/** The flow level: between two events, every flow runs at the rate that the sharing gives its lane. */
export class FlowEngine implements Engine {
  until = Infinity;
  /** A lane's flows are a pairing heap, with its leader at the top. */
  private readonly child: Int32Array;
  private readonly sibling: Int32Array;
  /** By flow, the bits that its lane will have given each of its flows when this one ends, from some past moment. */
  private readonly due: Float64Array;
  private readonly laneOf: Int32Array;

  constructor(
    private readonly flows: Flows,
    readonly lanes: Lanes,
    readonly sharing: Sharing,
  ) {
    [this.child, this.sibling, this.laneOf] = Array.from({ length: 3 }, () => new Int32Array(flows.limit));
    this.due = new Float64Array(flows.limit);
  }

  admit(flow: number): void {
    const { flows, due } = this;
    const lane = this.lanes.laneFor(flows.source[flow]);
    const size = flows.size[flow];
    this.laneOf[flow] = lane.index;
    this.child[flow] = NONE;
    if (lane.count++ === 0) {
      due[flow] = size;
      lane.leader = flow;
    } else {
      due[flow] = due[lane.leader] - (lane.finish - flows.now) * lane.rate + size;
      lane.leader = this.meld(lane.leader, flow);
    }
    if (lane.leader === flow) lane.finish = flows.now + size / lane.rate;
    this.sharing.update(lane, 1);
  }

  nextFinished(): number {
    const { lanes, due, until } = this;
    const { timers } = lanes;
    for (;;) {
      const time = timers.times[1];
      if (time > until || time === Infinity) return NONE;
      const lane = lanes.all[timers.items[1]];
      if (lane.finish > time) {
        timers.time = lane.ringsAt = lane.finish;
        timers.postpone(lane.index);
        continue;
      }
      const flow = lane.leader;
      this.flows.now = time;
      if (--lane.count === 0) {
        timers.removeFirst();
        lanes.close(lane);
      } else {
        lane.leader = this.meldChildren(flow);
        lane.finish = time + (due[lane.leader] - due[flow]) / lane.rate;
      }
      this.sharing.update(lane, -1);
      return flow;
    }
  }

  /** Counts each lane's bits afresh too, from its leader's end. */
  shift(seconds: number): void {
    const { due, laneOf, lanes } = this;
    const leaderDue = lanes.all.map(({ leader }) => due[leader]);
    for (let flow = 0; flow < this.flows.slots.touched; flow++) due[flow] -= leaderDue[laneOf[flow]];
    for (const lane of lanes.all) {
      lane.finish -= seconds;
      lane.ringsAt -= seconds;
    }
    lanes.timers.shift(seconds);
  }

  crowds(): Int32Array {
    return Int32Array.from(this.lanes.queues, ({ firstHop }) => {
      let crowd = 0;
      for (let hop = firstHop; hop !== null; hop = hop.nextAtQueue) crowd += hop.lane.count;
      return crowd;
    });
  }

  private meld(one: number, other: number): number {
    const top = this.due[other] < this.due[one] ? other : one;
    const under = one + other - top;
    this.sibling[under] = this.child[top];
    this.child[top] = under;
    return top;
  }

  /** Melds a flow's children in pairs, and then the pairs from the last one back. */
  private meldChildren(flow: number): number {
    const { sibling } = this;
    let pairs = NONE;
    for (let next = this.child[flow]; next !== NONE;) {
      const one = next;
      const other = sibling[one];
      next = other === NONE ? NONE : sibling[other];
      const pair = other === NONE ? one : this.meld(one, other);
      sibling[pair] = pairs;
      pairs = pair;
    }
    let top = pairs;
    for (let next = sibling[top]; next !== NONE;) {
      const pair = next;
      next = sibling[pair];
      top = this.meld(top, pair);
    }
    return top;
  }
}
