import type { Scenario } from '../../model/scenario';
import { formatDuration } from '../../present/format';
import { analyzeFailures, type FailureAnalysis, type FailureOptions } from '../../solver/failures/analyze-failures';
import type { Failure } from '../../solver/failures/single-failures';
import { survivalOf } from '../../solver/failures/survival';
import { sparingProgress, type Reporter } from '../progress';
import { workerTask } from '../task';
import { DEFAULT_OUTAGE, Outages, type FailureOutage } from './outages';

interface OutageOptions {
  /** How long a failure lasts, in seconds. */
  outage?: number;
  /** Follows every outage, however large the network. */
  everyOutage?: boolean;
}

export interface FailuresResult extends FailureAnalysis {
  outage: number;
  /** For the failures that overload a link, in their order. */
  outages: FailureOutage[];
  /** The failures with an overloaded link that were not followed, on a large network. */
  outagesLeftOut: number;
}

/** Each outage routes the network once more, so a large one has only its most harmful failures followed. */
const mostOutages = ({ links, demands }: Scenario): number =>
  Math.max(20, Math.floor(1e6 / (links.length + demands.length)));

function failures(scenario: Scenario, options: FailureOptions & OutageOptions, context: Reporter): FailuresResult {
  const { outage = DEFAULT_OUTAGE, everyOutage } = options;
  const analysis = analyzeFailures(scenario, options, sparingProgress(context, 'Failing each item in turn'));
  const overloading = analysis.failures.filter(({ overloadedLinks }) => overloadedLinks > 0);
  if (overloading.length === 0) return { ...analysis, outage, outages: [], outagesLeftOut: 0 };

  const followed = everyOutage ? overloading : overloading.slice(0, mostOutages(scenario));
  const progress = sparingProgress(context, 'Following each outage');
  const solver = new Outages(scenario, outage);
  const outages = followed.flatMap((failure, index) => {
    progress(index / followed.length);
    return solver.of(failure) ?? [];
  });
  return { ...analysis, outage, outages, outagesLeftOut: overloading.length - followed.length };
}

export const failureTasks = {
  failures: workerTask(failures),
  survival: workerTask((scenario: Scenario, options: Pick<FailureOptions, 'basis'>, context: Reporter) =>
    survivalOf(analyzeFailures(scenario, options, sparingProgress(context, 'Failing each item in turn'))),
  ),
  outageStudy: workerTask((scenario: Scenario, { failure, outage }: { failure: Failure; outage: number }) => {
    const study = new Outages(scenario, outage).studyAtRepair(failure);
    return { ...study, name: `${study.name}, after ${formatDuration(outage)} of overload` };
  }),
};
