import type { Reply } from '../../shared/api';
import { replyTo } from '../../shared/api/reply';
import type { WorkerTask } from '../../shared/tasks/task';
import type { WorkOrder } from './pool';
import { allTasks } from './task-table';

/** The entry point of each worker thread. */
export default function work({ task, subject, options, port }: WorkOrder): Promise<Reply> {
  // Tells the pool that the job has left the queue, so that waiting is not taken for being stuck.
  port.postMessage(null);
  const { run } = allTasks[task] as WorkerTask<unknown, unknown, unknown>;
  return replyTo(() => run(subject, options, { progress: (update) => port.postMessage(update) }));
}
