import type { Router } from '../solver/network/router';
import type { Progress } from './task';

const MILLISECONDS_PER_REPORT = 200;

/** These tasks have no partial result. */
export interface Reporter {
  progress(update: Progress<never>): void;
}

/** Passes on a few reports a second, and none from work that is done in a moment. */
export function sparingProgress(context: Reporter, usual: string): (fraction?: number, message?: string) => void {
  let last = Date.now();
  return (fraction, message = usual) => {
    if (Date.now() - last < MILLISECONDS_PER_REPORT) return;
    last = Date.now();
    context.progress({ fraction, message });
  };
}

/** Has a router report its searches. Paths that are too many to keep are searched for again, in further passes. */
export function reporting(router: Router, context: Reporter): Router {
  let pass = 1;
  let reached = 0;
  const report = sparingProgress(context, 'Routing');
  router.onSearch = (fraction) => {
    if (fraction < reached) pass++;
    reached = fraction;
    report(fraction, pass > 1 ? `Routing, pass ${pass}` : undefined);
  };
  return router;
}
