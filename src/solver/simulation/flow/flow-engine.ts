import { NONE, type Engine, type Flows } from '../flows';
import type { Lanes, Sharing } from './lanes';

/** The flow level: between two events, every flow runs at the rate that the sharing gives its lane. */
export class FlowEngine implements Engine {
  until = Infinity;
  /** By lane, the flow that ends first: the top of a pairing heap by `due`. */
  private readonly leader: Int32Array;
  private readonly child: Int32Array;
  private readonly sibling: Int32Array;
  /** By flow, the service of its lane at which it ends. */
  private readonly due: Float64Array;
  private readonly laneOf: Int32Array;

  constructor(
    private readonly flows: Flows,
    readonly lanes: Lanes,
    readonly sharing: Sharing,
  ) {
    this.leader = new Int32Array(lanes.slots.limit);
    [this.child, this.sibling, this.laneOf] = Array.from({ length: 3 }, () => new Int32Array(flows.limit));
    this.due = new Float64Array(flows.limit);
  }

  admit(flow: number): void {
    const { lanes, flows, due, leader } = this;
    const lane = (this.laneOf[flow] = lanes.laneFor(flows.source[flow]));
    due[flow] = lanes.servedNow(lane) + flows.size[flow];
    this.child[flow] = NONE;
    leader[lane] = lanes.count[lane]++ === 0 ? flow : this.meld(leader[lane], flow);
    lanes.nextDue[lane] = due[leader[lane]];
    this.sharing.update(lane, 1);
  }

  nextFinished(): number {
    const { lanes, leader, until } = this;
    const { timers, finish } = lanes;
    for (;;) {
      const time = timers.times[1];
      if (time > until || time === Infinity) return NONE;
      const lane = timers.items[1];
      if (finish[lane] > time) {
        timers.postpone(lane, finish);
        continue;
      }
      const flow = leader[lane];
      this.flows.now = time;
      if (--lanes.count[lane] === 0) {
        timers.removeFirst();
        lanes.close(lane);
      } else lanes.nextDue[lane] = this.due[(leader[lane] = this.meldChildren(flow))];
      this.sharing.update(lane, -1);
      return flow;
    }
  }

  shift(seconds: number): void {
    for (let flow = 0; flow < this.flows.slots.touched; flow++)
      this.due[flow] -= this.lanes.servedNow(this.laneOf[flow]);
    this.lanes.shift(seconds);
  }

  crowds(): Int32Array {
    const { firstHop, nextHop, hopBits, count } = this.lanes;
    return firstHop.map((first) => {
      let crowd = 0;
      for (let hop = first; hop !== NONE; hop = nextHop[hop]) crowd += count[hop >> hopBits];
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
