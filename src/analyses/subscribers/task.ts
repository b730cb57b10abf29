import type { Scenario } from '../../model/scenario';
import { subscriberRoom } from '../../solver/subscribers/room';
import { sparingProgress, type Reporter } from '../progress';
import { workerTask } from '../task';

export const subscriberTasks = {
  subscriberRoom: workerTask((scenario: Scenario, { demand }: { demand: string }, context: Reporter) =>
    subscriberRoom(scenario, demand, sparingProgress(context, 'Trying each failure')),
  ),
};
