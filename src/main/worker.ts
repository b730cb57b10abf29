// The entry point of each worker thread.
import type { WorkerTask } from '../analyses/task';
import { replyTo } from '../api/reply';
import { serve } from './jobs/serve';
import { taskAt } from './jobs/task-files';

serve(({ task, subject, options }, context) =>
  replyTo(async () => {
    const { run } = (await taskAt(task)) as WorkerTask<unknown, unknown, unknown>;
    return run(subject, options, context);
  }),
);
