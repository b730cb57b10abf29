import type { Study } from '../../model/study';
import { drawSteadyState } from '../../solver/crowd/steady-state';
import { sparingProgress, type Reporter } from '../progress';
import { workerTask, type NoOptions } from '../task';
import { crowdResult } from './result';

export const crowdTasks = {
  crowd: workerTask((study: Study, _options: NoOptions) => crowdResult(study)),
  steadyState: workerTask((study: Study, { seed }: { seed: number }, context: Reporter) =>
    drawSteadyState(study, seed, sparingProgress(context, 'Looking back')),
  ),
};
