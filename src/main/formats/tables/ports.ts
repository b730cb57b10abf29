import { headerUnit, matchColumns } from '../../../model/fields/headers';
import { portTable } from '../../../model/fields/port-fields';
import { words } from '../../../model/fields/table';
import { InputError, withPlace } from '../../../model/input-error';
import { currencyIn, isCurrency, parseMoney } from '../../../model/money';
import { scenarioItemSchemas } from '../../../model/scenario-schema';
import { checkCount, validate } from '../../../model/validate';
import { defined } from '../assemble/ids';
import type { Draft, DraftPort } from '../draft';
import { isNothing, type Cell } from './grid';
import { nameIn } from './layout';
import type { Table } from './row-reader';

const names = {
  capacity: portTable.capacity.names!,
  cost: portTable.cost.names!,
  costPerKm: portTable.costPerKm.names!,
  monthlyCost: portTable.monthlyCost.names!,
  maxMembers: portTable.maxMembers.names!,
  link: ['onlyforlink'],
  currency: ['currency'],
};
const REMARKS = ['', ...words('name description note notes comment comments vendor supplier product type')];

type Role = keyof typeof names;
const priceRoles = ['cost', 'costPerKm', 'monthlyCost'] as const;

const columnsOf = ({ headers }: Table): Partial<Record<Role, number>> =>
  matchColumns(
    headers.map(({ key }) => key),
    names,
  );

/** A price list: under an export's first two headers, or with sizes, prices and nothing that a list of links has. */
export function listsPorts(table: Table): boolean {
  const { headers } = table;
  const columns = columnsOf(table);
  if (headers[0]?.key === 'port' && headerUnit(headers[0].unit, 'rate') && headers[1]?.key === 'cost') return true;
  const known = Object.values(columns);
  const isPriced = columns.cost !== undefined || columns.monthlyCost !== undefined;
  // A list of links starts with their names or ends, and has two ends that a price list lacks.
  const leadsWithSize = columns.capacity === 0 || headers[columns.capacity!]?.key === 'portspeed';
  const others = headers.filter(({ key }, at) => !known.includes(at) && !REMARKS.includes(key));
  return isPriced && leadsWithSize && others.length <= 1;
}

export function readPorts(table: Table): Draft {
  if (!listsPorts(table)) throw new InputError('a table of ports has the columns "Port (Gbit/s)" and "Cost"');
  const { grid, layout, headers, numbers } = table;
  const columns = columnsOf(table);
  let currency: string | undefined;
  function noteCurrency(written: string | undefined): void {
    if (written && currency && !isCurrency(written, currency) && !isCurrency(currency, written))
      throw new InputError(`the prices are in both ${currency} and ${written}, and nothing is converted`);
    currency ??= written;
  }
  for (const role of priceRoles) noteCurrency(currencyIn(headers[columns[role]!]?.unit));

  function priceIn(cell: Cell): number {
    // With no sign beside it, a figure is read as the table's other numbers are.
    if (typeof cell === 'number' || !/[\p{L}\p{Sc}]/u.test(cell)) return numbers.quantity(cell, 'number');
    const money = parseMoney(cell);
    noteCurrency(money.currency);
    return money.amount;
  }

  function capacityIn(cell: Cell): number {
    const unit = headerUnit(headers[columns.capacity!].unit, 'rate');
    if (unit === undefined && typeof numbers.numberOrText(cell) === 'number')
      throw new InputError(`the port ${cell} has no unit; put one in the cell or the header`);
    return numbers.quantity(cell, 'rate', unit);
  }

  function portIn(cells: Cell[]): DraftPort {
    const read = <Value>(role: Role, parse: (cell: Cell) => Value): Value | undefined =>
      isNothing(cells[columns[role]!]) ? undefined : parse(cells[columns[role]!]);
    noteCurrency(read('currency', (cell) => currencyIn(String(cell))));
    const monthlyCost = read('monthlyCost', priceIn);
    const fields = defined({
      capacity: read('capacity', capacityIn),
      cost: read('cost', priceIn) ?? (monthlyCost === undefined ? undefined : 0),
      costPerKm: read('costPerKm', priceIn),
      monthlyCost,
      maxMembers: read('maxMembers', (cell) => numbers.quantity(cell, 'number')),
    });
    return { port: validate(scenarioItemSchemas.ports, fields), link: read('link', nameIn) || undefined };
  }

  const ports = grid.rows
    .slice(layout.start, layout.end)
    .flatMap((cells, index) =>
      cells.length === 0 ? [] : withPlace(`row ${layout.start + index + 1}`, () => portIn(cells)),
    );
  if (ports.length === 0) throw new InputError('the table of ports has no rows');
  for (const catalogue of Map.groupBy(ports, ({ link }) => link).values()) checkCount('ports', catalogue.length);
  return { nodes: [], links: [], ports, policy: currency ? { currency } : undefined, notes: [] };
}
