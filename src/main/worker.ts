// The entry point of each worker thread.
import type { WorkerTask } from '../analyses/task';
import { replyTo } from '../api/reply';
import { serve } from './jobs/serve';
import { allTasks } from './task-table';

serve(({ task, subject, options }, context) => {
  const { run } = allTasks[task] as WorkerTask<unknown, unknown, unknown>;
  return replyTo(() => run(subject, options, context));
});
