import { failureKinds, type FailureKind } from '../../model/policy';
import type { Scenario } from '../../model/scenario';
import type { FailedItems } from '../network/outage';

/** One link, node or risk group that is down. */
export interface Failure {
  kind: FailureKind;
  id: string;
}

export function riskGroupsOf({ links }: Scenario): string[] {
  return [...new Set(links.flatMap(({ riskGroups }) => riskGroups ?? []))];
}

/** What the policy asks to survive, and whatever else is chosen. With neither, links. */
export function kindsToTry({ policy }: Scenario, chosen?: readonly FailureKind[]): FailureKind[] {
  const kinds = failureKinds.filter((kind) => policy?.survive?.includes(kind) || chosen?.includes(kind));
  return kinds.length > 0 || chosen ? kinds : ['link'];
}

/** Links, then nodes, then groups, each in the scenario's order. */
export function singleFailures(scenario: Scenario, kinds: readonly FailureKind[]): Failure[] {
  const ids = {
    link: scenario.links.map(({ id }) => id),
    node: scenario.nodes.map(({ id }) => id),
    group: riskGroupsOf(scenario),
  };
  return failureKinds.filter((kind) => kinds.includes(kind)).flatMap((kind) => ids[kind].map((id) => ({ kind, id })));
}

export function failedItemsOf(failures: readonly Failure[]): Required<FailedItems> {
  const idsOf = (wanted: FailureKind): string[] => failures.filter(({ kind }) => kind === wanted).map(({ id }) => id);
  return { links: idsOf('link'), nodes: idsOf('node'), groups: idsOf('group') };
}

export function missingGroupsNotes(scenario: Scenario, kinds: readonly FailureKind[]): string[] {
  const isMissing = kinds.includes('group') && riskGroupsOf(scenario).length === 0;
  return isMissing ? ['No link is in a risk group, so no group was failed.'] : [];
}
