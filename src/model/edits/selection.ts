import type { ScenarioList, ItemOf } from '../lists';
import type { Scenario } from '../scenario';

/** Items by their keys. */
export type Selection = Partial<Record<ScenarioList, readonly string[]>>;

/** An item's id; a port has none, so its place in the catalogue stands in. */
export function keyOf(scenario: Scenario, item: ItemOf<ScenarioList>): string {
  return 'id' in item ? item.id : String(scenario.ports.indexOf(item));
}

export function selectedIn<List extends ScenarioList>(
  scenario: Scenario,
  selection: Selection,
  list: List,
): ItemOf<List>[] {
  const keys = new Set(selection[list]);
  return keys.size === 0 ? [] : (scenario[list] as ItemOf<List>[]).filter((item) => keys.has(keyOf(scenario, item)));
}

/** Maps a list, and gives the same list back if no item changed, so that all that is derived from it stays valid. */
export function mapItems<Item>(items: Item[], change: (item: Item, index: number) => Item): Item[] {
  const mapped = items.map(change);
  return mapped.every((item, index) => item === items[index]) ? items : mapped;
}

export function withoutItems<Item>(items: Item[], isGone: (item: Item, index: number) => boolean): Item[] {
  const kept = items.filter((item, index) => !isGone(item, index));
  return kept.length === items.length ? items : kept;
}
