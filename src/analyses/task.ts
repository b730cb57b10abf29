export interface Progress<Result = unknown> {
  /** From 0 to 1, where it is known. */
  fraction?: number;
  message?: string;
  /** The best answer so far. A cancelled job ends with the last one that it gave. */
  partial?: Result;
  /** Warns that the next report may be this many seconds away, so that the worker is not taken for stuck. */
  quietFor?: number;
}

export interface TaskContext<Result> {
  /** On a worker it throws once the job is cancelled, so a task that reports often also stops soon. */
  progress(update: Progress<Result>): void;
}

export interface CoordinatorContext<Result> extends TaskContext<Result> {
  /** How many workers the pool has. */
  threads: number;
  /** Runs a task of the task table on a worker. Cancelling the coordinator cancels it too. */
  spawn<Subject, Options, Part>(
    task: WorkerTask<Subject, Options, Part>,
    subject: Subject,
    options: Options,
    onProgress?: (update: Progress<Part>) => void,
  ): Promise<Part>;
}

/** Work for one worker thread. Subject, options and result must survive JSON: no NaN, Infinity, Map or typed array. */
export interface WorkerTask<Subject, Options, Result> {
  run(subject: Subject, options: Options, context: TaskContext<Result>): Result | Promise<Result>;
}

/** Splits work across the pool. It runs on the main thread, so it must do nothing heavy itself. */
export interface CoordinatorTask<Subject, Options, Result> {
  coordinate(subject: Subject, options: Options, context: CoordinatorContext<Result>): Promise<Result>;
}

export type Task<Subject = never, Options = never, Result = unknown> =
  WorkerTask<Subject, Options, Result> | CoordinatorTask<Subject, Options, Result>;

export type NoOptions = Record<string, never>;

export function workerTask<Subject, Options, Result>(
  run: WorkerTask<Subject, Options, Result>['run'],
): WorkerTask<Subject, Options, Result> {
  return { run };
}

export function coordinatorTask<Subject, Options, Result>(
  coordinate: CoordinatorTask<Subject, Options, Result>['coordinate'],
): CoordinatorTask<Subject, Options, Result> {
  return { coordinate };
}

type Parts<T> =
  T extends WorkerTask<infer Subject, infer Options, infer Result>
    ? [Subject, Options, Result]
    : T extends CoordinatorTask<infer Subject, infer Options, infer Result>
      ? [Subject, Options, Result]
      : never;

export type SubjectOf<T> = Parts<T>[0];
export type OptionsOf<T> = Parts<T>[1];
export type ResultOf<T> = Parts<T>[2];
