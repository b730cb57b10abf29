import type { Progress } from './task';

const MILLISECONDS_PER_REPORT = 200;

/** These tasks have no partial result. */
export interface Reporter {
  progress(update: Progress<never>): void;
}

/** Passes on a few reports a second, and none from work that is done in a moment. */
export function sparingProgress(context: Reporter, message: string): (fraction?: number) => void {
  let last = Date.now();
  return (fraction) => {
    if (Date.now() - last < MILLISECONDS_PER_REPORT) return;
    last = Date.now();
    context.progress({ fraction, message });
  };
}
