import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Scenario } from '../../model/scenario';
import type { FailedItems } from '../../solver/network/outage';
import { Router } from '../../solver/network/router';
import type { Helper } from '../../solver/network/shared-search';
import type { JobRunner } from '../jobs/runner';
import { addressOf } from '../jobs/task-files';
import { commandTasks } from './tasks';

/** More would take longer to start than they save. */
const MOST_HELPERS = 3;

/**
 * For a command that analyses on its own thread, which spares it the copies to a worker and back. Workers take a share
 * of a large network's search for paths, whose input and output are typed arrays.
 */
export async function routerFor(jobs: JobRunner, scenario: Scenario, failed?: FailedItems): Promise<Router> {
  const helper: Helper = async (inputs, search) => {
    await addressOf(commandTasks.shareOfPaths);
    const share = jobs.run(commandTasks.shareOfPaths, inputs, search);
    // The order must be on its way before this thread turns to its own share.
    await setImmediate();
    return { share };
  };
  const router = new Router();
  await router.prepare(scenario, failed, new Array(Math.min(MOST_HELPERS, availableParallelism() - 1)).fill(helper));
  return router;
}
