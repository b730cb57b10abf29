import { analyzeFailures, type FailureAnalysis, type FailureOptions } from '../../solver/failures/analyze-failures';
import { forecastGrowth, type Forecast, type GrowthOptions } from '../../solver/growth/forecast';
import type { Scenario } from '../../solver/model/scenario';
import { DEFAULT_TIME_LIMIT, type Design, type SizingOptions } from '../../solver/sizing/design';
import { dimension } from '../../solver/sizing/dimension';
import { searchStanding } from '../sizing/words';
import { workerTask, type Progress, type TaskContext } from './task';

const stageWords = {
  routing: 'Routing each failure',
  searching: 'Searching',
  comparing: 'Comparing with other methods',
};

function atIntervals<Result>(context: TaskContext<Result>): (update: Progress<Result>) => void {
  let last = performance.now();
  return (update) => {
    if (performance.now() - last < 200) return;
    last = performance.now();
    context.progress(update);
  };
}

export const sizingTasks = {
  dimension: workerTask<Scenario, SizingOptions, Design>((scenario, options, context) => {
    let standing = '';
    // The solver is silent while it works on one linear program, which only the time limit bounds.
    const quietFor = Math.min(86_400, options.timeLimit ?? DEFAULT_TIME_LIMIT) + 180;
    return dimension(scenario, options, ({ stage, fraction, design }) => {
      if (design) standing = `: ${searchStanding(design)}`;
      const message = stageWords[stage] + (stage === 'searching' ? standing : '');
      context.progress({ fraction, message, partial: design, quietFor });
    });
  }),
  failures: workerTask<Scenario, FailureOptions, FailureAnalysis>((scenario, options, context) => {
    const report = atIntervals(context);
    return analyzeFailures(scenario, options, (fraction) => report({ fraction, message: 'Failing each item in turn' }));
  }),
  growth: workerTask<Scenario, GrowthOptions, Forecast>((scenario, options, context) => {
    const report = atIntervals(context);
    return forecastGrowth(scenario, options, () => report({ message: 'Finding when each link runs out' }));
  }),
};
