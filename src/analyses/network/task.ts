import type { Scenario } from '../../model/scenario';
import { exactThroughput } from '../../solver/fairness/exact/exact-throughput';
import { analyze } from '../../solver/network/analyze';
import { demandsOnLink, type LinkTraffic } from '../../solver/network/link-traffic';
import type { FailedItems } from '../../solver/network/outage';
import { workerTask, type NoOptions } from '../task';

export const networkTasks = {
  analyze: workerTask((scenario: Scenario, { failed }: { failed?: FailedItems }) => analyze(scenario, failed)),
  exactThroughput: workerTask((scenario: Scenario, _options: NoOptions) => exactThroughput(scenario)),
  linkTraffic: workerTask(
    (scenario: Scenario, { link, failed }: { link: string; failed?: FailedItems }): LinkTraffic[] =>
      demandsOnLink(scenario, link, failed),
  ),
};
