import type { Scenario } from '../../model/scenario';
import { analyzeFailures, type FailureOptions } from '../../solver/failures/analyze-failures';
import { survivalOf } from '../../solver/failures/survival';
import { sparingProgress, type Reporter } from '../progress';
import { workerTask } from '../task';

export const failureTasks = {
  failures: workerTask((scenario: Scenario, options: FailureOptions, context: Reporter) =>
    analyzeFailures(scenario, options, sparingProgress(context, 'Failing each item in turn')),
  ),
  survival: workerTask((scenario: Scenario, options: Pick<FailureOptions, 'basis'>, context: Reporter) =>
    survivalOf(analyzeFailures(scenario, options, sparingProgress(context, 'Failing each item in turn'))),
  ),
};
