import { PairingHeaps } from '../../numeric/pairing-heaps';
import { NONE, type Engine, type Flows } from '../flows';
import { lanesInUse, type Lanes, type Sharing } from './lanes';
import { Lane, LaneInt, Records } from './records';

export interface FlowEngine extends Engine {
  lanes: Lanes;
}

/** The flow level: between two events, every flow runs at the rate that the sharing gives its lane. */
export function createFlowEngine(flows: Flows, lanes: Lanes, share: Sharing): FlowEngine {
  const { floats, ints, timers, laneFor, close } = lanes;
  /** A lane's flows are a heap, with its leader on top. */
  const heaps = new PairingHeaps(flows.limit);
  /** By flow, the bits that its lane will have given each of its flows when this one ends, from some past moment. */
  const due = heaps.keys;
  const laneOfFlow = new Int32Array(flows.limit);

  const engine: FlowEngine = {
    lanes,
    until: Infinity,

    admit(flow) {
      const lane = laneFor(flows.source[flow]);
      const size = flows.size[flow];
      const rate = floats[lane + Lane.rate];
      laneOfFlow[flow] = lane;
      heaps.single(flow);
      let leader = flow;
      if (ints[lane + LaneInt.count] === 0) due[flow] = size;
      else {
        // So far the lane has given each flow what the leader is due, less what the leader has left.
        const ahead = ints[lane + LaneInt.leader];
        due[flow] = due[ahead] - (floats[lane + Lane.finish] - flows.now) * rate + size;
        leader = heaps.meld(ahead, flow);
      }
      ints[lane + LaneInt.leader] = leader;
      ints[lane + LaneInt.count]++;
      if (leader === flow) floats[lane + Lane.finish] = flows.now + size / rate;
      share(lane, 1);
    },

    nextFinished() {
      for (;;) {
        const time = timers.times[1];
        if (time > engine.until || time === Infinity) return NONE;
        const lane = timers.items[1] << Records.shift;
        const finish = floats[lane + Lane.finish];
        // The lane has slowed down since its timer was set.
        if (finish > time) {
          floats[lane + Lane.ringsAt] = finish;
          timers.time = finish;
          timers.postpone(lane >> Records.shift);
          continue;
        }
        const flow = ints[lane + LaneInt.leader];
        flows.now = time;
        ints[lane + LaneInt.count]--;
        if (ints[lane + LaneInt.count] === 0) {
          timers.removeFirst();
          close(lane);
        } else {
          const leader = heaps.withoutTop(flow);
          ints[lane + LaneInt.leader] = leader;
          floats[lane + Lane.finish] = time + (due[leader] - due[flow]) / floats[lane + Lane.rate];
        }
        share(lane, -1);
        return flow;
      }
    },

    // Counts each lane's bits afresh too, from its leader's end.
    shift(seconds) {
      const all = lanes.all();
      const leaderDue = all.map((lane) => due[ints[lane + LaneInt.leader]]);
      for (let flow = 0; flow < flows.slots.touched; flow++) due[flow] -= leaderDue[laneOfFlow[flow] >> Records.shift];
      for (const lane of all) {
        floats[lane + Lane.finish] -= seconds;
        floats[lane + Lane.ringsAt] -= seconds;
      }
      timers.shift(seconds);
    },

    crowds() {
      const crowds = new Int32Array(lanes.queues.count);
      for (const { count, queues } of lanesInUse(lanes)) for (const queue of queues) crowds[queue] += count;
      return crowds;
    },
  };
  return engine;
}
