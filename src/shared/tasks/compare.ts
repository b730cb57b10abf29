import { compare } from '../../solver/compare/compare';
import type { Scenario } from '../../solver/model/scenario';
import { plansOf, type CompareOptions } from '../compare/plans';
import { workerTask } from './task';

export const compareTasks = {
  compare: workerTask((scenario: Scenario, options: CompareOptions) => compare(...plansOf(scenario, options))),
};
