import type { Scenario } from '../../model/scenario';
import { compare } from '../../solver/compare/compare';
import { sparingProgress, type Reporter } from '../progress';
import { workerTask } from '../task';
import { plansOf, type CompareOptions } from './plans';

export const compareTasks = {
  compare: workerTask((scenario: Scenario, options: CompareOptions, context: Reporter) =>
    compare(...plansOf(scenario, options), options.thorough, sparingProgress(context, 'Trying failures and growth')),
  ),
};
