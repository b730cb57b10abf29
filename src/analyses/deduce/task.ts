import type { Scenario } from '../../model/scenario';
import { deduce, type DeduceOptions } from '../../solver/deduce/deduce';
import { explainLoads } from '../../solver/deduce/explain';
import { sparingProgress } from '../progress';
import { workerTask, type NoOptions, type TaskContext } from '../task';

export const deduceTasks = {
  deduce: workerTask((scenario: Scenario, options: DeduceOptions, context: TaskContext<ReturnType<typeof deduce>>) =>
    deduce(scenario, options, sparingProgress(context, 'Deducing the demands')),
  ),
  explainLoads: workerTask((scenario: Scenario, _options: NoOptions) => explainLoads(scenario)),
};
