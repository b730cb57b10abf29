import { tasks } from '../../shared/tasks';
import type { Task } from '../../shared/tasks/task';
import { formatTasks } from '../formats/tasks';
import { reportTasks } from '../report/tasks';
import { traceTasks } from '../traces/tasks';

/** The solvers' tasks, and those that need Node: reading and writing files, and drawing the PDF. */
export const allTasks: Record<string, Task> = { ...tasks, ...formatTasks, ...reportTasks, ...traceTasks };
