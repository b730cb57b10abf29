import type { Queue } from './records';

/** The queues that wait to be solved, first come first served, each at most once. */
export class WorkList {
  /** It stays listed while it is solved, so that its own changes do not list it again. */
  first: Queue | null = null;
  private last: Queue | null = null;

  add(queue: Queue): void {
    if (queue.isListed) return;
    queue.isListed = true;
    queue.nextListed = null;
    if (this.first === null) this.first = queue;
    else this.last!.nextListed = queue;
    this.last = queue;
  }

  dropFirst(): void {
    const queue = this.first!;
    queue.isListed = false;
    this.first = queue.nextListed;
  }
}
