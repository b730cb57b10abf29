/** Sends edits to the project file one at a time, in order. After a failure, those that built on it are dropped. */
export class WriteQueue {
  pending = $state(0);
  private tail: Promise<unknown> = Promise.resolve();
  /** The turn of the last write. */
  private lastTurn = this.tail;
  private failures = 0;

  constructor(private readonly onFailure: (error: unknown) => Promise<void>) {}

  push(write: () => Promise<unknown>): void {
    const failuresBefore = this.failures;
    this.pending++;
    const send = async (): Promise<void> => {
      try {
        if (this.failures === failuresBefore) await write();
      } catch (error) {
        await this.onFailure(error);
        this.failures++;
      } finally {
        this.pending--;
      }
    };
    this.lastTurn = this.tail;
    // With none before it, it goes at once, and the core works while the window draws the edit.
    this.tail = this.pending === 1 ? send() : this.tail.then(send);
  }

  /** Resolves once every edit made so far is on its way. The core takes calls in order, so a later call sees them. */
  async sent(): Promise<void> {
    let awaited;
    while (awaited !== this.lastTurn) {
      awaited = this.lastTurn;
      await awaited;
    }
  }

  /** Resolves once the file holds every edit made so far. */
  async settled(): Promise<void> {
    let awaited;
    while (awaited !== this.tail) {
      awaited = this.tail;
      await awaited;
    }
  }
}
