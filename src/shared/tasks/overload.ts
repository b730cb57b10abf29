import { sampleTrace } from '../../solver/crowd/past';
import { asPureDelay, replay } from '../../solver/crowd/replay';
import { drawSteadyState } from '../../solver/crowd/steady-state';
import type { Study } from '../../solver/model/study';
import { solveOverload } from '../../solver/overload/overload';
import type { OverloadOptions } from '../../solver/overload/result';
import { simulatedRun, type RunOptions } from '../../solver/overload/simulated-run';
import type { ReplayOptions } from '../api/traces';
import { crowdResult, replayResult } from '../crowd/results';
import { overloadNotes } from '../overload/notes';
import { workerTask, type NoOptions, type Progress } from './task';

const SAMPLE_TRANSFERS = 2000;
const MILLISECONDS_PER_REPORT = 200;

/** These tasks have no partial result. */
interface Reporter {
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

export const overloadTasks = {
  overload: workerTask((study: Study, options: OverloadOptions, context: Reporter) => {
    const result = solveOverload(study, options, sparingProgress(context, 'Following the flows'));
    return { ...result, notes: overloadNotes(study, result) };
  }),
  overloadRun: workerTask((study: Study, options: RunOptions, context: Reporter) =>
    simulatedRun(study, options, sparingProgress(context, 'Simulating')),
  ),
  crowd: workerTask((study: Study, _options: NoOptions) => crowdResult(study)),
  steadyState: workerTask((study: Study, { seed }: { seed: number }, context: Reporter) =>
    drawSteadyState(study, seed, sparingProgress(context, 'Looking back')),
  ),
  /** Replays a made-up trace. A file is replayed on the Node side, which stores its result under this name too. */
  replay: workerTask((study: Study, { file, pureDelay }: ReplayOptions) => {
    if (file) throw new Error('A file is replayed by replayTrace');
    const trace = sampleTrace(study, 1, SAMPLE_TRANSFERS);
    const replayed = replay(pureDelay ? asPureDelay(study) : study, trace);
    return replayResult(study, trace, replayed, { name: null, origin: null, pureDelay, notes: [] });
  }),
};
