import { directionName, nodeNamer } from '../model/node-names';
import type { Demand, NetworkNode } from '../model/scenario';
import type { Table } from './table';

/** Saves width on paper: one column stands for a demand's id and ends, and gives the ends only if the id does not. */
export function withDemandNames<Row extends Pick<Demand, 'id' | 'from' | 'to'>>(
  { columns, rows }: Table<Row>,
  nodes: readonly NetworkNode[],
  header = 'Demand',
  dropped: string[] = [],
): Table<Row> {
  const nameOf = nodeNamer(nodes);
  function value(row: Row): string {
    const { id, from, to } = row;
    const isTelling = nameOf(from).length > 2 && id.startsWith(nameOf(from)) && id.includes(nameOf(to));
    return isTelling ? id : `${id}: ${directionName(nameOf, row)}`;
  }
  const kept = columns.filter((column) => !['demand', 'from', 'to', ...dropped].includes(column.id));
  return { columns: [{ id: 'demand', header, value }, ...kept], rows };
}
