import { rootOf } from '../numeric/search';
import { sumOf } from '../numeric/sum';
import { nextGeneration, withFollowUps } from '../traffic/follow-ups';
import { drainTimeOf, type FluidModel } from './fluid-model';

/** The same overload, if the link served whole flows in the order that they came. */
interface FifoGrowth {
  /** The share of the flows that start which finish: the same for every class. */
  finishing: number;
  completions: number[];
  piling: number[];
}

/** The share s that finishes just fills the link: s × mean · (I − s Pᵀ)⁻¹ fresh = capacity. */
export function fifoGrowthOf({ classes, followUps, capacity, load }: FluidModel): FifoGrowth {
  const fresh = classes.map((item) => item.fresh);
  const startsAt = (share: number): number[] => withFollowUps(followUps, fresh, () => share);
  const excess = (share: number): number =>
    (share * sumOf(startsAt(share), (flows, index) => flows * classes[index].tail.mean)) / capacity - 1;
  const finishing = rootOf(excess, 1 / load, 1);
  const starts = startsAt(finishing);
  return {
    finishing,
    completions: starts.map((flows) => flows * finishing),
    piling: starts.map((flows) => flows * (1 - finishing)),
  };
}

const MOST_OPERATIONS = 5e6;

/**
 * How long a flow that comes at `start` waits for its turn, or null if that is too many rounds away to work out.
 * The queue is served in rounds: first the backlog, evenly mixed, then all that came during the round before.
 */
export function fifoWait(model: FluidModel, start: number): number | null {
  const { classes, followUps, capacity, regime, backlogWork, load } = model;
  if (start >= drainTimeOf(model)) return 0;
  if (followUps.length === 0) return backlogWork / capacity + (regime === 'critical' ? 0 : (load - 1) * start);
  if (backlogWork === 0) return regime === 'growing' ? start * (1 / fifoGrowthOf(model).finishing - 1) : 0;

  let queue = classes.map(({ backlog }) => backlog);
  let length = sumOf(classes, ({ backlog, backlogTail }) => backlog * backlogTail.mean) / capacity;
  let left = start;
  for (let operations = 0; operations < MOST_OPERATIONS; operations += classes.length + followUps.length) {
    queue = nextGeneration(followUps, queue).map((flows, index) => flows + classes[index].fresh * length);
    const nextLength = sumOf(queue, (flows, index) => flows * classes[index].tail.mean) / capacity;
    if (left < length) return length + (left / length) * (nextLength - length);
    left -= length;
    length = nextLength;
  }
  return null;
}
