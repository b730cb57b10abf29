import type { Scenario } from '../../model/scenario';
import { forecastGrowth } from '../../solver/growth/forecast';
import type { GrowthOptions } from '../../solver/growth/outlook';
import { sparingProgress, type Reporter } from '../progress';
import { workerTask } from '../task';

export const growthTasks = {
  growth: workerTask((scenario: Scenario, options: GrowthOptions, context: Reporter) =>
    forecastGrowth(scenario, options, sparingProgress(context, 'Finding when each link runs out')),
  ),
};
