// The entry point of each worker thread.
import type { WorkerTask } from '../analyses/task';
import { replyTo } from '../api/reply';
import { serve } from './jobs/serve';
import { LastScenario, type SentSubject } from './jobs/subject';
import { taskAt } from './jobs/task-files';

const scenario = new LastScenario();

serve(({ task, subject: sent, options }, context) =>
  replyTo(async () => {
    const subject = scenario.receive(sent as SentSubject);
    const { run } = (await taskAt(task)) as WorkerTask<unknown, unknown, unknown>;
    return run(subject, options, context);
  }),
);
