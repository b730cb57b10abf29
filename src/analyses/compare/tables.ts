import { fieldTables } from '../../model/fields/scenario-fields';
import { directionName, nodeNamer } from '../../model/node-names';
import type { Port } from '../../model/scenario';
import {
  countOf,
  formatDuration,
  formatNumber,
  formatPercent,
  formatPort,
  formatRate,
  formatSize,
  NO_VALUE,
} from '../../present/format';
import { formatMoney } from '../../present/money';
import type { Column, Table } from '../../present/table';
import type { Change, FieldChange } from '../../solver/compare/changes';
import type { Comparison, LinkComparison, LinkFigures } from '../../solver/compare/compare';
import type { DemandComparison } from '../../solver/compare/demands';
import { statusWords } from '../network/words';
import { certaintyOf, figureName, shownChange, signed } from './words';

const sides = ['a', 'b'] as const;

/** Every demand, the largest change first. */
export function demandChangeTable(comparison: Comparison): Table<DemandComparison> {
  const { demands, nodes } = comparison;
  const certainty = certaintyOf(comparison);
  const nameOf = nodeNamer(nodes);
  return {
    rows: demands,
    columns: [
      { id: 'demand', header: 'Demand', value: ({ id }) => id },
      { id: 'from', header: 'From', value: ({ from }) => nameOf(from) },
      { id: 'to', header: 'To', value: ({ to }) => nameOf(to) },
      ...sides.map((side): Column<DemandComparison> => ({
        id: `expected.${side}`,
        header: `${figureName(comparison)} in ${side.toUpperCase()}`,
        kind: 'rate',
        certainty,
        value: (row) => row[side]?.throughput,
      })),
      {
        id: 'change',
        header: 'Change',
        kind: 'rate',
        certainty,
        value: ({ throughputChange }) => throughputChange,
        text: (row) => {
          const change = shownChange(row);
          if (change === null) return row.a ? 'removed' : 'added';
          return change === 0 ? 'none' : signed(change, formatRate);
        },
      },
      ...sides.map((side): Column<DemandComparison> => ({
        id: `status.${side}`,
        mood: (row) => (row[side] ? statusWords[row[side].status].mood : undefined),
        header: `Status in ${side.toUpperCase()}`,
        value: (row) => row[side]?.status,
        text: (row) => (row[side] ? statusWords[row[side].status].label : NO_VALUE),
      })),
    ],
  };
}

export const bundleText = (link: LinkFigures | null): string =>
  link ? formatPort(link.capacity / link.members, link.members) : NO_VALUE;

/** Every direction of every link: those that only one plan has, then the largest change of utilisation. */
export function linkChangeTable({ links, nodes }: Comparison): Table<LinkComparison> {
  const nameOf = nodeNamer(nodes);
  const shift = ({ a, b }: LinkComparison): number =>
    a && b ? Math.abs((b.utilisation ?? 0) - (a.utilisation ?? 0)) : Number.MAX_VALUE;
  const bothSides = (columnOf: (side: 'a' | 'b') => Column<LinkComparison>): Column<LinkComparison>[] =>
    sides.map((side) => {
      const column = columnOf(side);
      return { ...column, id: `${column.id}.${side}`, header: `${column.header} in ${side.toUpperCase()}` };
    });
  return {
    rows: links.toSorted((first, second) => shift(second) - shift(first)),
    columns: [
      { id: 'link', header: 'Link', value: ({ id }) => id },
      { id: 'from', header: 'From', value: ({ from }) => nameOf(from) },
      { id: 'to', header: 'To', value: ({ to }) => nameOf(to) },
      ...bothSides((side) => ({
        id: 'capacity',
        header: 'Capacity',
        kind: 'rate',
        value: (row) => row[side]?.capacity,
        text: (row) => bundleText(row[side]),
      })),
      ...bothSides((side) => ({
        id: 'utilisation',
        header: 'Utilisation',
        kind: 'share',
        value: (row) => row[side]?.utilisation,
      })),
    ],
  };
}

const fieldRows = Object.values(fieldTables).flatMap((table): [string, { form: unknown }][] => Object.entries(table));

const numberFormats = new Map<string, (value: number) => string>([
  ['capacity', formatPort],
  ['reverseCapacity', formatPort],
  ['rate', formatRate],
  ['measured', formatRate],
  ['reverseMeasured', formatRate],
  ['accessRate', formatRate],
  ['target', formatRate],
  ['window', formatSize],
  ['mean', formatSize],
  ...fieldRows.flatMap(([key, { form }]) => (form === 'time' ? [[key, formatDuration] as const] : [])),
  ['thinkTime', formatDuration],
  ['efficiency', formatPercent],
  ['growth', formatPercent],
]);

const fieldLabels = new Map([
  ['lengthKm', 'length (km)'],
  ['rtt', 'round trip'],
  ['baseRtt', 'base round trip'],
  ['maxRtt', 'longest round trip'],
  ['maxMembers', 'most members'],
]);

const labelOf = (field: string): string =>
  fieldLabels.get(field) ?? field.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

const priceFields = ['cost', 'costPerKm', 'monthlyCost'];

function valueText(field: string, value: unknown, currency?: string): string {
  if (value === null || (Array.isArray(value) && value.length === 0)) return 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number' && priceFields.includes(field)) return formatMoney(value, currency);
  if (typeof value === 'number') return numberFormats.get(field)?.(value) ?? formatNumber(value, 6);
  if (typeof value !== 'object') return String(value);
  if (!Array.isArray(value)) {
    const parts = Object.entries(value).filter(([, part]) => part !== undefined);
    return `(${parts.map(([name, part]) => `${labelOf(name)} ${valueText(name, part)}`).join(', ')})`;
  }
  if (field === 'ports')
    return value
      .map(({ capacity, cost }: Port) => `${formatPort(capacity)} at ${formatMoney(cost, currency)}`)
      .join(', ');
  return Array.isArray(value[0]) ? countOf(value.length, 'point') : value.join(', ');
}

function fieldText({ field, a, b }: FieldChange, change: Change['change'], currency?: string): string {
  if (change !== 'changed') return `${labelOf(field)} ${valueText(field, a ?? b, currency)}`;
  const before = valueText(field, a, currency);
  const after = valueText(field, b, currency);
  if (before !== after) return `${labelOf(field)} ${before} → ${after}`;
  return `${labelOf(field)} ${typeof a === 'number' ? `${a} → ${b}` : 'edited'}`;
}

/** What was added, removed and changed. */
export function changeTable({ changes, nodes, policy }: Comparison): Table<Change> {
  const nameOf = nodeNamer(nodes);
  return {
    rows: changes,
    columns: [
      { id: 'change', header: 'Change', value: ({ change }) => change },
      { id: 'kind', header: 'Kind', value: ({ kind }) => kind },
      { id: 'item', header: 'Item', value: ({ kind, id }) => (kind === 'port' ? formatPort(Number(id)) : id) },
      { id: 'between', header: 'Between', value: ({ from, to }) => from && to && directionName(nameOf, { from, to }) },
      {
        id: 'details',
        header: 'Details',
        value: ({ fields, change }) =>
          fields.map((field) => fieldText(field, change, policy.currency)).join('; ') || null,
      },
    ],
  };
}

/** `2 links added, 14 links changed, 1 demand removed`. */
export function changeSummary({ changes }: Comparison): string {
  const groups = [...Map.groupBy(changes, ({ kind, change }) => `${kind} ${change}`).values()];
  return groups.map((group) => `${countOf(group.length, group[0].kind)} ${group[0].change}`).join(', ') || 'none';
}
