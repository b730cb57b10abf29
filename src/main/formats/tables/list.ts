import type { TableChoice } from '../../../api/files';
import { headerUnit, kilometresIn, type Header } from '../../../model/fields/headers';
import { linkTable } from '../../../model/fields/link-fields';
import { columnRoles, roleOf, type ColumnRole } from '../../../model/fields/roles';
import { rowsOf, type FieldRow } from '../../../model/fields/table';
import { InputError, quote } from '../../../model/input-error';
import { parseQuantity } from '../../../model/quantity';
import type { Link, Profile } from '../../../model/scenario';
import { checkCount } from '../../../model/validate';
import { times } from '../assemble/units';
import { amountOf, noteOn, type Amount, type Draft, type DraftDemand, type DraftLink, type DraftNode } from '../draft';
import type { CellNumbers } from './cell-numbers';
import { filledCount, isTotalLabel, type Cell, type Grid } from './grid';
import { isFootnote, isNumeric, isRemark, nameIn, type Layout } from './layout';

export interface Table {
  grid: Grid;
  layout: Layout;
  headers: Header[];
  numbers: CellNumbers;
}

export const isNothing = (cell: Cell | undefined): boolean =>
  cell === undefined || cell === '' || cell === '-' || cell === '–' || cell === '—';
const isUnknown = (cell: Cell): boolean => /^(n\/?a|tbd|unknown|\?)$/i.test(String(cell));

/** What spreadsheets and pandas leave where a look-up failed. */
const NO_NAME = /^(#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!)|NaN|n\/a)$/;

/** One row at a time, read by what its columns mean. */
class RowReader {
  cells: Cell[] = [];
  at = 0;
  private readonly rateUnits: (number | undefined)[];
  private readonly unitColumn: number;

  constructor(
    private readonly table: Table,
    readonly columns: TableChoice['columns'],
  ) {
    this.rateUnits = table.headers.map(({ unit }) => headerUnit(unit, 'rate'));
    this.unitColumn = table.headers.findIndex(({ key }) => key === 'unit' || key === 'units');
  }

  cell(role: ColumnRole): Cell | undefined {
    const column = this.columns[role];
    return column === undefined ? undefined : this.cells[column];
  }

  text(role: ColumnRole): string | undefined {
    return nameIn(this.cell(role)) || undefined;
  }

  node(role: ColumnRole): string {
    const name = this.text(role);
    if (name === undefined) throw new InputError(`row ${this.at}: "${columnRoles[role]}" is empty`);
    if (NO_NAME.test(name))
      throw new InputError(`row ${this.at}: "${columnRoles[role]}" is ${quote(name)}, which names no node`);
    return name;
  }

  read<Value>(role: ColumnRole, parse: (cell: Cell, column: number) => Value): Value | undefined {
    const cell = this.cell(role);
    const column = this.columns[role]!;
    if (isNothing(cell)) return undefined;
    try {
      return parse(cell!, column);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const item = this.text('id') ?? this.text('name') ?? `${this.text('from')} – ${this.text('to')}`;
      const title = this.table.layout.header[column];
      throw new InputError(
        `row ${this.at} (${quote(item)}), column ${title ? quote(String(title)) : column + 1}: ${error.message}`,
      );
    }
  }

  number(role: ColumnRole): number | undefined {
    return this.read(role, (cell) => this.table.numbers.quantity(cell, 'number'));
  }

  amount(cell: Cell, column: number): Amount {
    const value = this.table.numbers.numberOrText(cell);
    if (typeof value === 'string') return amountOf(value);
    const rowUnit = this.unitColumn < 0 ? undefined : this.cells[this.unitColumn];
    const unit = this.rateUnits[column];
    if (unit === undefined) return rowUnit ? amountOf(`${value} ${rowUnit}`) : value;
    return { bitsPerSecond: times(value, unit) };
  }

  /** A rate that no option could give a unit to. */
  rate(role: ColumnRole): number | undefined {
    return this.read(role, (cell, column) => {
      const amount = this.amount(cell, column);
      if (typeof amount === 'number') throw new InputError(`${amount} has no unit; put one in the cell or the header`);
      if (amount.bitsPerSecond < 0) throw new InputError('cannot be negative');
      return amount.bitsPerSecond || undefined;
    });
  }
}

function yesOrNo(cell: Cell): boolean {
  if (/^(yes|y|true|1|x)$/i.test(String(cell))) return true;
  if (/^(no|n|false|0)$/i.test(String(cell))) return false;
  throw new InputError(`${quote(String(cell))} is neither yes nor no`);
}

/** Reads a cell by the form of its field. A rate keeps its bareness, for the unit may yet be given. */
function valueOf(row: RowReader, role: ColumnRole, form: FieldRow<Link>['form'], table: Table): unknown {
  if (form === 'toggle') return row.columns[role] === undefined ? undefined : (row.read(role, yesOrNo) ?? false);
  if (form === 'rate') return row.read(role, (cell, column) => row.amount(cell, column));
  if (form === 'number') return row.number(role);
  if (form === 'list')
    return row.read(role, (cell) =>
      nameIn(cell)
        .split(/\s*[;,]\s*/)
        .filter(Boolean),
    );
  if (form !== 'time' && form !== 'size') return row.text(role);
  return row.read(role, (cell, column) =>
    parseQuantity(table.numbers.numberOrText(cell), form, headerUnit(table.headers[column]?.unit, form)),
  );
}

const READ_APART = ['id', 'from', 'to', 'capacity', 'lengthKm'];
const plainLinkRows = rowsOf(linkTable).filter(([key, { names }]) => names && !READ_APART.includes(key));

function linkOf(row: RowReader, table: Table): DraftLink {
  const { headers, numbers } = table;
  const bundle = /^(\d+) ?[x×*] ?(.+)/i.exec(String(row.cell('capacity')));
  return {
    id: row.text('id') ?? row.text('name'),
    from: row.node('from'),
    to: row.node('to'),
    at: row.at,
    capacity: row.read('capacity', (cell, column) =>
      isUnknown(cell) ? undefined : row.amount(bundle?.[2] ?? cell, column),
    ),
    lengthKm: row.read('length', (cell, column) => kilometresIn(numbers.numberOrText(cell), headers[column]?.unit)),
    ...Object.fromEntries(plainLinkRows.map(([key, { form }]) => [key, valueOf(row, roleOf(key), form, table)])),
    ...(bundle && { members: Number(bundle[1]) }),
  };
}

function nodeOf(row: RowReader): DraftNode {
  const [id, name] = row.columns.id === undefined ? [row.node('name')] : [row.node('id'), row.text('name')];
  const [lon, lat, x, y] = (['lon', 'lat', 'x', 'y'] as const).map((role) => row.number(role));
  return { id, name, at: row.at, lon, lat, x, y };
}

function demandOf(row: RowReader, profiles: Map<string, Profile>): DraftDemand | undefined {
  const from = row.node('from');
  const to = row.node('to');
  const rate = row.read('rate', (cell, column) => row.amount(cell, column));
  if (rate === undefined) return undefined;
  const demand = { id: row.text('id') ?? row.text('name'), from, to, rate, at: row.at };
  const name = row.text('profile');
  const accessRate = row.rate('accessRate');
  const target = row.rate('target');
  if ((name ?? accessRate ?? target) === undefined) return demand;
  const key = name ?? `${accessRate} ${target}`;
  if (!profiles.has(key))
    checkCount('profiles', profiles.set(key, { id: name ?? `profile ${profiles.size + 1}`, accessRate, target }).size);
  const profile = profiles.get(key)!;
  if (profile.accessRate !== accessRate || profile.target !== target)
    throw new InputError(
      `row ${row.at}: profile ${quote(profile.id)} has another access rate or target in an earlier row`,
    );
  return { ...demand, profile: profile.id };
}

/** A total, a comment or a footnote. A site may be called Total, so a row with both its ends gets the benefit. */
function isAside(cells: Cell[], hasEnds: boolean, isLast: boolean): boolean {
  if (hasEnds) return isLast && isTotalLabel(cells[0]);
  return isRemark(cells) || cells.some(isTotalLabel) || isFootnote(cells);
}

/** Reads a table with one link, demand or node in each row. */
export function readList(table: Table, { kind, columns }: TableChoice): Draft {
  const { grid, layout, headers } = table;
  const draft: Draft = {
    nodes: [],
    links: [],
    impliesNodes: true,
    countsRows: true,
    strictIds: columns.id !== undefined,
    notes: [],
  };
  const demands: DraftDemand[] = [];
  const profiles: Map<string, Profile> = new Map();
  const skipped: string[] = [];
  const row = new RowReader(table, columns);
  const keyRoles: ColumnRole[] = kind === 'nodes' ? [columns.id === undefined ? 'name' : 'id'] : ['from', 'to'];
  const [firstKey] = keyRoles;
  const lastRow = grid.rows.findLastIndex((cells, index) => index < layout.end && cells.length > 0);
  let withoutRate = 0;

  for (let index = layout.start; index < layout.end; index++) {
    const cells = (row.cells = grid.rows[index]);
    row.at = index + 1;
    if (cells.length === 0) continue;
    if (row.cell(firstKey) === layout.header[columns[firstKey]!] && cells.join() === layout.header.join()) continue;
    if (
      isAside(
        cells,
        keyRoles.every((role) => row.text(role)) && (headers.length === 1 || filledCount(cells) > 1),
        index === lastRow,
      )
    )
      skipped.push(cells.join(' ').trim());
    else if (
      headers.length > 0 &&
      cells.length > headers.length &&
      grid.separator !== undefined &&
      isNumeric(cells.at(-1))
    )
      throw new InputError(
        `row ${row.at} has ${cells.length} cells, and the header has ${headers.length}; does a cell hold the separator?`,
      );
    else if (kind === 'links') checkCount('links', Math.ceil(draft.links.push(linkOf(row, table)) / 2));
    else if (kind === 'nodes') checkCount('nodes', draft.nodes.push(nodeOf(row)));
    else {
      const demand = demandOf(row, profiles);
      if (demand) checkCount('demands', demands.push(demand));
      else withoutRate++;
    }
  }
  noteOn(draft.notes, 'Left out as totals or remarks', 'row', skipped);
  noteOn(draft.notes, 'Left out for having no rate', 'row', withoutRate);
  const used = new Set(Object.values(columns));
  const unused = layout.header.filter((cell, at) => cell !== '' && !used.has(at) && !/^units?$/.test(headers[at].key));
  noteOn(draft.notes, 'Not used', 'column', unused.map(String));
  const amount = headers[columns.capacity ?? columns.rate ?? -1];
  if (amount?.unit && !headerUnit(amount.unit, 'rate')) draft.unknownUnit = amount.unit;
  return kind === 'demands' ? { ...draft, demands, profiles: [...profiles.values()] } : draft;
}
