import type { Scenario } from '../../model/scenario';
import { compare } from '../../solver/compare/compare';
import { workerTask } from '../task';
import { plansOf, type CompareOptions } from './plans';

export const compareTasks = {
  compare: workerTask((scenario: Scenario, options: CompareOptions) => compare(...plansOf(scenario, options))),
};
