import type { ItemOf, ScenarioList } from '../lists';
import { demandTable } from './demand-fields';
import type { Field } from './field';
import { linkTable } from './link-fields';
import { nodeTable } from './node-fields';
import { portTable } from './port-fields';
import { profileTable } from './profile-fields';
import { fieldsIn, type FieldTable, type Surroundings } from './table';

export const fieldTables: { [List in ScenarioList]: FieldTable<ItemOf<List>> } = {
  nodes: nodeTable,
  links: linkTable,
  demands: demandTable,
  profiles: profileTable,
  ports: portTable,
};

/** The fields of one list's items. The first one identifies an item. */
export const fieldsOf = <List extends ScenarioList>(scenario: Surroundings, list: List): Field<ItemOf<List>>[] =>
  fieldsIn(fieldTables[list] as FieldTable<ItemOf<List>>, scenario);
