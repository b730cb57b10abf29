import { compareTasks } from './compare';
import { fairnessTasks } from './fairness';
import { networkTasks } from './network';
import { overloadTasks } from './overload';
import { simulationTasks } from './simulation';
import { sizingTasks } from './sizing';
import type { OptionsOf, ResultOf, SubjectOf } from './task';

/** Every computation that a front door can ask for, by name. The window imports only its types. */
export const tasks = {
  ...networkTasks,
  ...sizingTasks,
  ...fairnessTasks,
  ...simulationTasks,
  ...overloadTasks,
  ...compareTasks,
};

export type TaskName = keyof typeof tasks;
export type TaskSubject<Name extends TaskName> = SubjectOf<(typeof tasks)[Name]>;
export type TaskOptions<Name extends TaskName> = OptionsOf<(typeof tasks)[Name]>;
export type TaskResult<Name extends TaskName> = ResultOf<(typeof tasks)[Name]>;
