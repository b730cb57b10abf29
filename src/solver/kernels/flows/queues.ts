import { usableCapacity } from './host';
import { Records } from '../memory';
import { Crossing, Hop, Lane, Queue } from './records';
import { setAlarm } from './watch';

const FIRST_ROOM = 8;

export let queues = changetype<Records<Queue>>(0);
/** No queue has more crossings than this. */
export let mostRoom = FIRST_ROOM;
let crowdEvent = 0;

export function createQueues(count: i32): void {
  queues = Records.of<Queue>(count);
  for (let at = 0; at < count; at++) queues.at(at).capacity = usableCapacity(at, 0);
}

function makeRoom(queue: Queue): void {
  queue.room = max(FIRST_ROOM, 2 * queue.room);
  mostRoom = max(mostRoom, queue.room);
  const larger = Records.of<Crossing>(queue.room);
  memory.copy(
    changetype<usize>(larger),
    changetype<usize>(queue.crossings),
    queue.crossingCount * offsetof<Crossing>(),
  );
  queue.crossings = larger;
}

export function addCrossing(lane: Lane, hop: Hop): void {
  const queue = hop.queue;
  if (queue.crossingCount === queue.room) makeRoom(queue);
  hop.place = queue.crossingCount;
  queue.crossingCount++;
  const crossing = queue.crossings.at(hop.place);
  crossing.lane = lane;
  crossing.hop = hop;
}

/** The queue's last crossing takes the place of the one that goes. */
export function removeCrossing(hop: Hop): void {
  const queue = hop.queue;
  queue.crossingCount--;
  const last = queue.crossings.at(queue.crossingCount);
  const freed = queue.crossings.at(hop.place);
  freed.lane = last.lane;
  freed.hop = last.hop;
  last.hop.place = hop.place;
}

/** Follows the efficiency curves as a flow comes (+1) or goes (−1). It counts once, however often it passes a queue. */
export function followCurves(lane: Lane, change: i32): void {
  crowdEvent++;
  for (let at = 0; at < lane.hopCount; at++) {
    const queue = lane.hops.at(at).queue;
    if (queue.crowdEvent === crowdEvent) continue;
    queue.crowdEvent = crowdEvent;
    queue.crowd += change;
    queue.capacity = usableCapacity(queues.indexOf(queue), queue.crowd);
    setAlarm(queue);
  }
}
