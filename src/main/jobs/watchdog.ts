import type { Worker } from 'node:worker_threads';

const LOOKS_PER_LIMIT = 180;
const SHORTEST_LOOK_MS = 50;

/** Milliseconds that a worker has computed, or has waited with nothing to do. */
async function chanceToRun(worker: Worker): Promise<number> {
  // Before Node 24.6, only the whole process can be measured.
  const { user, system } = await (worker.cpuUsage?.() ?? process.cpuUsage());
  return (user + system) / 1000 + worker.performance.eventLoopUtilization().idle;
}

/**
 * Calls `onStuck` when a worker has been silent for too long. Only time in which it could run counts:
 * not a laptop's sleep, nor its wait for a busy processor or a slow disk.
 */
export class Watchdog {
  private readonly lookMs: number;
  private timer: NodeJS.Timeout | undefined;
  private lastReading = Infinity;
  private millisecondsLeft = 0;

  constructor(
    private readonly worker: Worker,
    private readonly silenceSeconds: number,
    private readonly onStuck: () => void,
  ) {
    this.lookMs = Math.max(SHORTEST_LOOK_MS, (1000 * silenceSeconds) / LOOKS_PER_LIMIT);
    this.hear();
    this.lookLater();
  }

  hear(quietFor = 0): void {
    this.millisecondsLeft = 1000 * (this.silenceSeconds + quietFor);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private lookLater(): void {
    this.timer = setTimeout(() => void this.look(), this.lookMs);
  }

  private async look(): Promise<void> {
    const reading = await chanceToRun(this.worker).catch(() => this.lastReading);
    if (this.timer === undefined) return;
    // Idle time goes on through a sleep, so one look counts for no more than its usual length.
    if (reading > this.lastReading) this.millisecondsLeft -= Math.min(this.lookMs, reading - this.lastReading);
    this.lastReading = reading;
    if (this.millisecondsLeft > 0) this.lookLater();
    else this.onStuck();
  }
}
