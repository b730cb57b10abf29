import type { Scenario } from '../../solver/model/scenario';
import { analyze } from '../../solver/network/analyze';
import { demandsOnLink, type LinkTraffic } from '../../solver/network/link-traffic';
import type { FailedItems } from '../../solver/network/outage';
import { workerTask } from './task';

export const networkTasks = {
  analyze: workerTask((scenario: Scenario, { failed }: { failed?: FailedItems }) => analyze(scenario, failed)),
  linkTraffic: workerTask(
    (scenario: Scenario, { link, failed }: { link: string; failed?: FailedItems }): LinkTraffic[] =>
      demandsOnLink(scenario, link, failed),
  ),
};
