import { isScenario, type Content } from '../content';
import { positionFields, statedPoint } from '../positions/geometry';
import { placementOf, sameTopology } from '../positions/placement';
import type { NetworkNode, Scenario } from '../scenario';
import { scenarioItemSchemas } from '../scenario-schema';
import { parseStudy } from '../study-schema';
import { checkCount, validate } from '../validate';
import { checkEditedReferences } from './checked-references';
import { diffContent, diffList, type Patch } from './patch';

/** Nodes that were only laid out keep their place when the shape changes, or the whole map would jump. */
function pinPositions(before: Scenario, after: Scenario): Scenario {
  if (before.nodes === after.nodes && sameTopology(before.links, after.links)) return after;
  const { geographic, points } = placementOf(before);
  const shownAt = new Map(before.nodes.map(({ id }, index) => [id, points[index]]));
  const isRenaming = before.nodes.length === after.nodes.length;
  const pin = (node: NetworkNode, index: number): NetworkNode => {
    if (node.lon !== undefined || statedPoint(node, geographic)) return node;
    const point = shownAt.get(node.id) ?? (isRenaming ? points[index] : undefined);
    return point ? { ...node, ...positionFields(point, geographic) } : node;
  };
  const nodes = after.nodes.map(pin);
  return nodes.every((node, index) => node === after.nodes[index]) ? after : { ...after, nodes };
}

function checkScenarioEdit(before: Scenario, patch: Patch, after: Scenario): void {
  for (const [collection, schema] of Object.entries(scenarioItemSchemas)) {
    const name = collection as keyof typeof scenarioItemSchemas;
    checkCount(name, after[name].length);
    for (const [, item] of patch.lists[name]?.inserted ?? []) validate<unknown>(schema, item);
  }
  checkEditedReferences(before, patch, after);
}

/** What an edit comes to, and its patch; null if it changes nothing. It throws an `InputError` if it is not sound. */
export function settledEdit<C extends Content>(before: C, after: C): { content: C; patch: Patch } | null {
  const patch = diffContent(before, after);
  if (!patch) return null;
  if (!isScenario(before) || !isScenario(after)) {
    parseStudy(after);
    return { content: after, patch };
  }
  checkScenarioEdit(before, patch, after);
  const pinned = pinPositions(before, after);
  if (pinned !== after) patch.lists.nodes = diffList(before.nodes, pinned.nodes);
  return { content: pinned as C, patch };
}
