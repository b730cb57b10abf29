/** Sends edits to the project file one at a time, in order. After a failure, those that built on it are dropped. */
export class WriteQueue {
  pending = $state(0);
  private tail: Promise<unknown> = Promise.resolve();
  private failures = 0;

  constructor(private readonly onFailure: (error: unknown) => Promise<void>) {}

  push(write: () => Promise<unknown>): void {
    const failuresBefore = this.failures;
    this.pending++;
    this.tail = this.tail.then(async () => {
      try {
        if (this.failures === failuresBefore) await write();
      } catch (error) {
        await this.onFailure(error);
        this.failures++;
      } finally {
        this.pending--;
      }
    });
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
