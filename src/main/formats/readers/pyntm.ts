import { InputError, quote, withPlace } from '../../../solver/model/input-error';
import { amountOf, noteOn, type Draft } from '../draft';
import type { Reader } from '../format';
import { required } from '../syntax/values';
import { CellNumbers } from '../tables/cell-numbers';
import { parseDelimited } from '../tables/delimited';
import type { Grid } from '../tables/grid';
import { keyOf } from '../tables/headers';

/** Each table's columns in pyNTM's order, and how many of them a row must have. */
const layouts: Record<string, [columns: string[], needed: number]> = {
  INTERFACES_TABLE: [['node_object_name', 'remote_node_object_name', 'name', 'cost', 'capacity', 'circuit_id'], 5],
  NODES_TABLE: [['name', 'lon', 'lat'], 1],
  DEMANDS_TABLE: [['source', 'dest', 'traffic', 'name'], 3],
  RSVP_LSP_TABLE: [['source', 'dest'], 2],
};

interface Row {
  at: number;
  cells: Record<string, string | undefined>;
}

function tablesOf({ rows, separator }: Grid): Record<string, Row[]> {
  const tables: Record<string, Row[]> = Object.fromEntries(Object.keys(layouts).map((name) => [name, []]));
  let table: string | undefined;
  let places: number[] | undefined;
  let width = 0;
  rows.forEach((row, index) => {
    let cells = row.map(String);
    const title = cells.find(Boolean)?.toUpperCase();
    if (title === undefined || title.startsWith('#')) return;
    if (Object.hasOwn(layouts, title)) return void ([table, places] = [title, undefined]);
    if (table === undefined) return;
    const [columns, needed] = layouts[table];
    // Files that were typed by hand mix spaces with their tabs.
    const hasJoinedCells =
      cells.length < needed || (cells.length < width && cells.some((cell) => / -?[\d.]+( |$)/.test(cell)));
    if (separator === '\t' && (!places || hasJoinedCells)) cells = cells.join(' ').split(' ');
    const found = tables[table].length > 0 ? [-1] : columns.map((column) => cells.map(keyOf).indexOf(keyOf(column)));
    const byName = found.slice(0, Math.max(needed, 3)).every((at) => at >= 0);
    if (places && !byName) {
      const named = columns.map((column, at) => [column, cells[places![at]]?.replace(/^''$/, '') || undefined]);
      return void tables[table].push({ at: index + 1, cells: Object.fromEntries(named) });
    }
    // pyNTM goes by order alone. The names are trusted where they are all there, and circuit_id only by its name.
    width = Math.min(cells.length, columns.length);
    places = found.map((at, position) => (byName || columns[position] === 'circuit_id' ? at : position));
    if (cells.some((cell) => /^[\d.]+$/.test(cell)))
      throw new InputError(`line ${index + 1}: ${table} needs a row of column names first`);
  });
  return tables;
}

export const reader: Reader = {
  name: 'pyNTM',
  order: 22,
  recognises: ({ text }) => /^[\t ,;"]*(INTERFACES|DEMANDS)_TABLE[\t ,;"]*$/im.test(text),
  read({ text, choices }) {
    const grid = parseDelimited(text);
    const numbers = new CellNumbers(grid, choices.decimal);
    const { INTERFACES_TABLE, NODES_TABLE, DEMANDS_TABLE, RSVP_LSP_TABLE } = tablesOf(grid);
    const placeOf = ({ at, cells }: Row): string => `line ${at}${cells.name ? `: ${quote(cells.name)}` : ''}`;
    const textIn = (row: Row, column: string): string => required(row.cells[column], placeOf(row), column);
    const read = <Value>(row: Row, column: string, parse: (cell: string) => Value): Value => {
      const cell = textIn(row, column);
      return withPlace(`${placeOf(row)}: ${column}`, () => parse(cell));
    };
    const numberIn = (row: Row, column: string): number =>
      read(row, column, (cell) => numbers.quantity(cell, 'number'));

    const draft: Draft = {
      nodes: NODES_TABLE.map((row) => ({
        id: textIn(row, 'name'),
        at: row.at,
        ...(row.cells.lon && row.cells.lat ? { lon: numberIn(row, 'lon'), lat: numberIn(row, 'lat') } : {}),
      })),
      links: INTERFACES_TABLE.map((row) => ({
        id: row.cells.name,
        at: row.at,
        from: textIn(row, 'node_object_name'),
        to: textIn(row, 'remote_node_object_name'),
        metric: numberIn(row, 'cost'),
        capacity: read(row, 'capacity', (cell) => amountOf(numbers.numberOrText(cell))),
        pair: row.cells.circuit_id,
      })),
      demands: DEMANDS_TABLE.map((row) => ({
        id: row.cells.name,
        at: row.at,
        from: textIn(row, 'source'),
        to: textIn(row, 'dest'),
        rate: read(row, 'traffic', (cell) => amountOf(numbers.numberOrText(cell))),
      })),
      directed: true,
      impliesNodes: INTERFACES_TABLE.length === 0,
      notes: [],
    };
    // An interface declares its nodes, and a demand does not.
    const declared = new Set(draft.nodes.map(({ id }) => id));
    for (const { from, to, at } of draft.links)
      for (const id of [from, to]) if (declared.size < declared.add(id).size) draft.nodes.push({ id, at });
    noteOn(draft.notes, 'Tunnels are not used, and traffic takes the shortest paths', 'LSP', RSVP_LSP_TABLE.length);
    return [draft];
  },
};
