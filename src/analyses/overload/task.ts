import type { Study } from '../../model/study';
import { solveOverload } from '../../solver/overload/overload';
import type { OverloadOptions } from '../../solver/overload/result';
import { simulatedRun, type RunOptions } from '../../solver/overload/simulated-run';
import { sparingProgress, type Reporter } from '../progress';
import { workerTask } from '../task';
import { overloadNotes } from './notes';

export const overloadTasks = {
  overload: workerTask((study: Study, options: OverloadOptions, context: Reporter) => {
    const result = solveOverload(study, options, sparingProgress(context, 'Following the flows'));
    return { ...result, notes: overloadNotes(study, result) };
  }),
  overloadRun: workerTask((study: Study, options: RunOptions, context: Reporter) =>
    simulatedRun(study, options, sparingProgress(context, 'Simulating')),
  ),
};
