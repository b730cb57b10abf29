/**
 * Items by time, soonest first: a binary heap from index 1, with Infinity past its end. Unlike `MinHeap` it knows each
 * item's place, so that a simulator can move a timer without leaving an outdated one behind.
 */
export class Timers {
  /** The time that `advance` and `postpone` set. It is no argument, since V8 would allocate to pass a float. */
  time = Infinity;
  readonly times: Float64Array;
  readonly items: Int32Array;
  /** By item, its place in the heap; 0 if it has none. */
  readonly places: Int32Array;
  private size = 0;

  constructor(limit: number) {
    this.times = new Float64Array(limit + 3);
    this.items = new Int32Array(limit + 3);
    this.places = new Int32Array(limit);
    this.times[0] = -Infinity;
    this.times[1] = Infinity;
  }

  /** Adds an item, or brings it forward. */
  advance(item: number): void {
    const { times, items, places, time } = this;
    let hole = places[item];
    if (hole === 0) {
      this.size++;
      hole = this.size;
      times[hole + 1] = Infinity;
    }
    for (let parent = hole >> 1; times[parent] > time; parent >>= 1) {
      times[hole] = times[parent];
      items[hole] = items[parent];
      places[items[hole]] = hole;
      hole = parent;
    }
    times[hole] = time;
    items[hole] = item;
    places[item] = hole;
  }

  /** Puts an item of the heap back. */
  postpone(item: number): void {
    const place = this.places[item];
    this.times[place] = this.time;
    this.sink(place, place);
  }

  removeFirst(): void {
    const last = this.size--;
    const first = this.items[1];
    if (last > 1) this.sink(last, 1);
    this.times[last] = Infinity;
    this.places[first] = 0;
  }

  shift(seconds: number): void {
    for (let place = 1; place <= this.size; place++) this.times[place] -= seconds;
  }

  /** Lets the entry at `from` sink from `hole` to its place. */
  private sink(from: number, hole: number): void {
    const { times, items, places, size } = this;
    const time = times[from];
    const item = items[from];
    for (let child = hole << 1; child <= size; child = hole << 1) {
      child += Number(times[child + 1] < times[child]);
      if (times[child] >= time) break;
      times[hole] = times[child];
      items[hole] = items[child];
      places[items[hole]] = hole;
      hole = child;
    }
    times[hole] = time;
    items[hole] = item;
    places[item] = hole;
  }
}
