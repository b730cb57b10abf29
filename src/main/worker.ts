import type { WorkerTask } from '../analyses/task';
import type { Reply } from '../api';
import { replyTo } from '../api/reply';
import type { WorkOrder } from './jobs/pool';
import { allTasks } from './task-table';

/** The entry point of each worker thread. */
export default function work({ task, subject, options, port }: WorkOrder): Promise<Reply> {
  // Tells the pool that the job has left the queue, so that waiting is not taken for being stuck.
  port.postMessage(null);
  const { run } = allTasks[task] as WorkerTask<unknown, unknown, unknown>;
  return replyTo(() => run(subject, options, { progress: (update) => port.postMessage(update) }));
}
