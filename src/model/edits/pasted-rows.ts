import type { FieldTexts } from '../fields/field';
import { rowsByHeader } from '../fields/pasted-columns';
import { fieldsOf } from '../fields/scenario-fields';
import type { ItemOf, ScenarioList } from '../lists';
import { nodeFinder } from '../node-names';
import type { Scenario } from '../scenario';
import { pairKey } from './new-items';
import { typeInto } from './typing';

const textUnder = <Item>(texts: FieldTexts<Item>, id: string): string =>
  texts.find(([field]) => field.id === id)?.[1] ?? '';

/** A list of links is enough to make a network: the nodes that it names are added. */
function withNamedNodes(scenario: Scenario, cells: string[][]): Scenario {
  const find = nodeFinder(scenario.nodes);
  const names = (rowsByHeader(cells, fieldsOf(scenario, 'links')) ?? []).flatMap((texts) => [
    textUnder(texts, 'from'),
    textUnder(texts, 'to'),
  ]);
  const unknown = Map.groupBy(
    names.filter((name) => name && find(name) === undefined),
    (name) => name.toLowerCase(),
  );
  return unknown.size === 0
    ? scenario
    : { ...scenario, nodes: [...scenario.nodes, ...[...unknown.values()].map(([id]) => ({ id }))] };
}

/**
 * Takes pasted cells whose first row names the columns; undefined if it does not.
 * A row changes the item with its id, or else with its ends; any other row is added.
 */
export function pasteRows<List extends ScenarioList>(
  given: Scenario,
  list: List,
  cells: string[][],
  withUnits = <Item>(rows: FieldTexts<Item>[]): FieldTexts<Item>[] => rows,
): Scenario | undefined {
  const scenario = list === 'links' ? withNamedNodes(given, cells) : given;
  const fields = fieldsOf(scenario, list);
  const rows = rowsByHeader(cells, fields);
  if (!rows) return undefined;

  const find = nodeFinder(scenario.nodes);
  const items = scenario[list] as ItemOf<List>[];
  const byKey = Map.groupBy(items, (item) => fields[0].editText(item));
  const byEnds = Map.groupBy(items, (item) => ('from' in item ? pairKey(item) : ''));
  const matchOf = (texts: FieldTexts<ItemOf<List>>): ItemOf<List> | undefined => {
    const key = textUnder(texts, fields[0].id);
    if (key === '')
      return byEnds.get(pairKey({ from: find(textUnder(texts, 'from')), to: find(textUnder(texts, 'to')) }))?.shift();
    return byKey.get(fields[0].editText(fields[0].read(key, items[0]) as ItemOf<List>))?.shift();
  };
  const typings = withUnits(rows).map((texts) => ({
    item: matchOf(texts) ?? null,
    texts: texts.filter(([field, text]) => !field.isKey || text !== ''),
  }));
  return typeInto(scenario, list, typings);
}
