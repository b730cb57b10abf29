import type { Scenario } from '../../model/scenario';
import { formatPort, NO_VALUE } from '../../present/format';
import { moneyColumn } from '../../present/money';
import type { Column, Table } from '../../present/table';
import { ordersOf, type Order, type OrderChange, type Plan, type Spending, type Unmet } from '../../solver/plan/plan';
import type { Equipment } from '../../solver/sizing/design';
import { linkNamer } from '../failures/words';
import { dateText } from '../growth/words';
import { equipmentText, reasonNamer } from './words';

function dateColumn<Key extends string>(id: Key, header: string): Column<Record<Key, string>> {
  return { id, header, value: (row) => row[id], text: (row) => dateText(row[id]) };
}

function equipmentColumn<Row>(id: string, header: string, of: (row: Row) => Equipment | null): Column<Row> {
  return {
    id,
    header,
    kind: 'rate',
    value: (row) => of(row) && of(row)!.capacity * of(row)!.members,
    text: (row) => (of(row) ? equipmentText(of(row)!) : NO_VALUE),
  };
}

/** The earliest first. Monthly costs have a column only where there are some. */
export function orderTable(scenario: Scenario, plan: Plan, rows = ordersOf(plan)): Table<Order> {
  const { currency } = plan.policy;
  const linkName = linkNamer(scenario);
  const monthly = moneyColumn<Order>('monthly', 'Added monthly', currency, ({ monthlyCost }) => monthlyCost);
  return {
    rows,
    columns: [
      {
        id: 'orderBy',
        header: 'Order by',
        value: ({ orderBy }) => orderBy,
        text: ({ orderBy, orderNow }) => (orderNow ? 'Now' : dateText(orderBy)),
      },
      dateColumn('inService', 'In service'),
      { id: 'link', header: 'Link', value: ({ link }) => link },
      { id: 'between', header: 'Between', value: ({ link }) => linkName(link) },
      equipmentColumn('from', 'From', ({ before }) => before),
      equipmentColumn('to', 'To', (order) => order),
      { id: 'buy', header: 'Buy', value: ({ bought, capacity }) => `${bought} × ${formatPort(capacity)}` },
      moneyColumn('cost', 'One-off', currency, ({ cost }) => cost),
      ...(rows.some(({ monthlyCost }) => monthlyCost !== 0) ? [monthly] : []),
      {
        id: 'forcedBy',
        header: 'Why',
        hint: 'What would break if the order were put off',
        value: reasonNamer(scenario),
      },
    ],
  };
}

/** What is paid in each year or period, not discounted. */
export function budgetTable(plan: Plan, by: 'years' | 'periods' = 'years'): Table<Spending & { orders: number }> {
  type Row = Spending & { orders: number };
  const { currency } = plan.policy;
  const split = [
    moneyColumn<Row>('oneOff', 'One-off', currency, ({ oneOff }) => oneOff),
    moneyColumn<Row>('recurring', 'Monthly costs', currency, ({ recurring }) => recurring),
  ];
  return {
    rows: by === 'years' ? plan.years : plan.periods.map((period) => ({ ...period, orders: period.orders.length })),
    columns: [
      dateColumn('start', by === 'years' ? 'Year from' : 'Period from'),
      {
        id: 'orders',
        header: 'Orders',
        kind: 'count',
        hint: 'Those that enter service',
        value: ({ orders }) => orders,
      },
      ...(plan.recurring > 0 ? split : []),
      moneyColumn('spend', 'Spend', currency, ({ spend }) => spend),
    ],
  };
}

/** A failing that goes on through several periods has one row, that of its first. */
export function unmetTable(scenario: Scenario, { unmet, periods }: Plan): Table<Unmet & { end: string }> {
  const linkName = linkNamer(scenario);
  const rows: (Unmet & { end: string })[] = [];
  const latest = new Map<string, (typeof rows)[number]>();
  for (const entry of unmet) {
    const key = `${entry.cause} ${entry.link}`;
    const { end } = periods[entry.period];
    const earlier = latest.get(key);
    if (earlier?.end === entry.start) earlier.end = end;
    else {
      rows.push({ ...entry, end });
      latest.set(key, rows.at(-1)!);
    }
  }
  const demandsInWords = ({ demands, demandCount }: Unmet): string | null =>
    demandCount === 0 ? null : demands[0] + (demandCount > 1 ? ` and ${demandCount - 1} more` : '');
  return {
    rows,
    columns: [
      dateColumn('start', 'Not met from'),
      dateColumn('end', 'Until'),
      { id: 'link', header: 'Link', value: ({ link }) => link && linkName(link) },
      { id: 'demands', header: 'Demands', hint: 'In the first of these periods', value: demandsInWords },
      { id: 'why', header: 'Why', value: ({ reason }) => reason[0].toUpperCase() + reason.slice(1) },
    ],
  };
}

/** What slower and faster growth would change in the first year's orders. */
export function sensitivityTable(scenario: Scenario, plan: Plan): Table<OrderChange & { growth: number }> {
  const linkName = linkNamer(scenario);
  const changeWords = { extra: 'Also needed', dropped: 'Can wait', larger: 'Larger', smaller: 'Smaller' };
  return {
    rows: plan.sensitivity.flatMap(({ growth, changes }) => changes.map((change) => ({ ...change, growth }))),
    columns: [
      {
        id: 'growth',
        header: 'Growth',
        kind: 'share',
        hint: 'Rates of profiles and demands move as far',
        value: ({ growth }) => growth,
      },
      { id: 'link', header: 'Link', value: ({ link }) => link },
      { id: 'between', header: 'Between', value: ({ link }) => linkName(link) },
      { id: 'change', header: 'The order', value: ({ change }) => changeWords[change] },
      equipmentColumn('planned', 'Planned', ({ planned }) => planned),
      equipmentColumn('instead', 'Instead', ({ instead }) => instead),
      moneyColumn('cost', 'Change in cost', plan.policy.currency, ({ cost }) => cost),
    ],
  };
}
