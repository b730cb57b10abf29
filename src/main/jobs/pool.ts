import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Progress } from '../../analyses/task';
import type { Reply } from '../../api';
import { answerOf, messageOf } from '../../api/reply';

export interface WorkOrder {
  task: string;
  subject: unknown;
  options: unknown;
  /** Carries progress back; null says that the work has begun. */
  port: MessagePort;
}

export interface RunControl<Result = unknown> {
  signal?: AbortSignal;
  onProgress?: (update: Progress<Result>) => void;
}

export interface PoolSettings {
  workerUrl: URL;
  /** A worker that reports nothing for this long is taken for stuck, and replaced. */
  silenceSeconds?: number;
}

/** Worker threads, with progress and cancel. A worker that crashes, hangs or is cancelled is replaced. */
export class WorkerPool {
  /** How many long jobs can run side by side at full speed. */
  readonly threads = Math.min(16, availableParallelism());
  private readonly piscina: Piscina<WorkOrder, Reply>;
  private readonly silenceSeconds: number;

  constructor({ workerUrl, silenceSeconds = 180 }: PoolSettings) {
    this.silenceSeconds = silenceSeconds;
    this.piscina = new Piscina({
      filename: workerUrl.href,
      minThreads: 0,
      // The spare threads keep the live figures coming while long jobs fill every core.
      maxThreads: this.threads + 3,
      idleTimeout: 300_000,
      resourceLimits: { maxOldGenerationSizeMb: 4096 },
    });
    // An idle worker's crash has no job to fail, and must not end the app.
    this.piscina.on('error', (error) => console.error(`An idle worker stopped: ${messageOf(error)}`));
  }

  async run(
    task: string,
    subject: unknown,
    options: unknown,
    { signal, onProgress }: RunControl = {},
  ): Promise<unknown> {
    const { port1: reports, port2: port } = new MessageChannel();
    const stuck = new AbortController();
    let watchdog: NodeJS.Timeout | undefined;
    const hear = (update: Progress | null): void => {
      clearTimeout(watchdog);
      const seconds = this.silenceSeconds + (update?.quietFor ?? 0);
      watchdog = setTimeout(() => stuck.abort(), Math.min(seconds * 1000, 2 ** 31 - 1));
      if (update) onProgress?.(update);
    };
    reports.on('message', hear);

    let reply: Reply;
    try {
      const stop = signal ? AbortSignal.any([signal, stuck.signal]) : stuck.signal;
      reply = await this.piscina.run({ task, subject, options, port }, { transferList: [port] as never, signal: stop });
    } catch (error) {
      signal?.throwIfAborted();
      const cause = stuck.signal.aborted ? 'stopped answering' : `crashed (${messageOf(error)})`;
      throw new Error(`The worker ${cause}, and was replaced. Nothing was lost.`, { cause: error });
    } finally {
      for (let last = receiveMessageOnPort(reports); last; last = receiveMessageOnPort(reports)) hear(last.message);
      clearTimeout(watchdog);
      reports.close();
    }
    return answerOf(reply);
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
