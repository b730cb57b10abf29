import type { Scenario } from '../../model/scenario';
import { compare, type Comparison } from '../../solver/compare/compare';
import { workerRouter } from '../network/worker-router';
import { sparingProgress, type Reporter } from '../progress';
import { workerTask } from '../task';
import { demandColumns } from './demand-columns';
import { plansOf, type CompareOptions } from './plans';

function comparison(scenario: Scenario, options: CompareOptions, context: Reporter): Comparison {
  const tick = sparingProgress(context, 'Trying failures and growth');
  return compare(...plansOf(scenario, options), options.thorough, tick, workerRouter(context));
}

export const compareTasks = {
  compare: workerTask(comparison),
  /** The same for the window. */
  compareInColumns: workerTask((scenario: Scenario, options: CompareOptions, context: Reporter) => {
    const result = comparison(scenario, options, context);
    return { ...result, demands: demandColumns(result.demands, result.nodes) };
  }),
};
