import { workerTask } from '../../analyses/task';
import { findShareOfPaths } from '../../solver/network/shared-search';

export const commandTasks = { shareOfPaths: workerTask(findShareOfPaths) };
