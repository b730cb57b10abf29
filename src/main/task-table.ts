import type { Task } from '../analyses/task';
import { tasks } from '../analyses/tasks';
import { formatTasks } from './formats/tasks';
import { reportTasks } from './report/tasks';
import { traceTasks } from './traces/tasks';

/** The solvers' tasks, and those that need Node: reading and writing files, and drawing the PDF. */
export const allTasks: Record<string, Task> = { ...tasks, ...formatTasks, ...reportTasks, ...traceTasks };
