import { efficiencyAt } from '../../../model/efficiency';
import type { Model } from '../model/model';
import { Queue, QueueInt, Records } from './records';

const FIRST_ROOM = 4;

/** The queues, and the hops at each. A hop is one lane's crossing of one queue. */
export interface Queues {
  count: number;
  floats: Float64Array;
  ints: Int32Array;
  anyCurve: boolean;
  /** Each queue has a stretch of this. One that outgrows its stretch moves to the end, with twice the room. */
  hops: Int32Array;
  add(queue: number, hop: number): void;
  remove(queue: number, hop: number): void;
  /** Follows the efficiency curve as a flow comes or goes. Each `event` counts once, however often the flow passes. */
  addToCrowd(queue: number, change: number, event: number): void;
}

export function createQueues({ directions, queueDirection }: Model, hopLimit: number): Queues {
  const count = queueDirection.length;
  const floats = new Float64Array(count * Records.size);
  const ints = new Int32Array(count * Records.size);
  /** By hop, its place within its queue's stretch. */
  const places = new Int32Array(hopLimit);
  let hopsEnd = 0;

  function setCapacity(queue: number): void {
    const { capacity, efficiency } = directions[queueDirection[queue >> Records.shift]];
    floats[queue + Queue.capacity] = capacity * efficiencyAt(efficiency, ints[queue + QueueInt.crowd]);
  }

  function makeRoom(queue: number): void {
    const first = ints[queue + QueueInt.first];
    const length = ints[queue + QueueInt.length];
    const room = Math.max(FIRST_ROOM, 2 * length);
    if (hopsEnd + room > queues.hops.length) {
      const larger = new Int32Array(2 * (hopsEnd + room));
      larger.set(queues.hops);
      queues.hops = larger;
    }
    queues.hops.copyWithin(hopsEnd, first, first + length);
    ints[queue + QueueInt.first] = hopsEnd;
    ints[queue + QueueInt.room] = room;
    hopsEnd += room;
  }

  const queues: Queues = {
    count,
    floats,
    ints,
    anyCurve: directions.some(({ efficiency }) => typeof efficiency === 'object'),
    hops: new Int32Array(FIRST_ROOM * count),

    add(queue, hop) {
      const length = ints[queue + QueueInt.length];
      if (length === ints[queue + QueueInt.room]) makeRoom(queue);
      queues.hops[ints[queue + QueueInt.first] + length] = hop;
      places[hop] = length;
      ints[queue + QueueInt.length] = length + 1;
    },

    // The queue's last hop takes the place of the one that goes.
    remove(queue, hop) {
      const { hops } = queues;
      const first = ints[queue + QueueInt.first];
      const length = ints[queue + QueueInt.length] - 1;
      const last = hops[first + length];
      const place = places[hop];
      hops[first + place] = last;
      places[last] = place;
      ints[queue + QueueInt.length] = length;
    },

    addToCrowd(queue, change, event) {
      if (ints[queue + QueueInt.crowdEvent] === event) return;
      ints[queue + QueueInt.crowdEvent] = event;
      ints[queue + QueueInt.crowd] += change;
      setCapacity(queue);
    },
  };
  for (let queue = 0; queue < floats.length; queue += Records.size) setCapacity(queue);
  return queues;
}
