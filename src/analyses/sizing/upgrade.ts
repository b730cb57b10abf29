import type { Scenario } from '../../model/scenario';
import type { Block } from '../../present/blocks';
import type { Table } from '../../present/table';
import { withChoices, type Design, type SizingOptions } from '../../solver/sizing/design';
import type { Run } from '../section';
import { changesOverlay } from './map';
import { materialsTable } from './tables';
import type { sizingTasks } from './task';
import { buysPorts, costText, designVerdict } from './words';

const SECONDS = 5;
const ON_PAGE_ONE = ['between', 'from', 'to', 'buy', 'cost'];

/** Whoever signs for a network that exists asks what must be added, so a design priced as new gets an upgrade beside it. */
export function upgradeRun(
  { links }: Scenario,
  options: SizingOptions,
): Run<typeof sizingTasks, 'dimension'> | undefined {
  if (options.upgrade || !links.some(({ capacity, fixed }) => capacity > 0 && !fixed)) return undefined;
  return { task: 'dimension', options: { ...options, upgrade: true, compare: false, timeLimit: SECONDS } };
}

function purchases(scenario: Scenario, upgrade: Design): Table {
  const { rows, columns } = materialsTable(scenario, upgrade);
  return { rows: rows.filter(({ change }) => change !== 'same' && change !== 'fixed'), columns } as Table;
}

function verdict(upgrade: Design, asNew: Design): Block {
  const { text, mood } = designVerdict(upgrade);
  const unproved = upgrade.gap !== null && !upgrade.optimal ? ' A cheaper upgrade may exist.' : '';
  const price = costText(asNew.cost, buysPorts(asNew));
  return {
    type: 'callout',
    mood,
    text: `${text}${unproved} That allows for no growth. Built new, the network would cost ${price}.`,
  };
}

export function upgradeSummary(scenario: Scenario, upgrade: Design, asNew: Design): Block[] {
  const { rows, columns } = purchases(scenario, upgrade);
  const table = { rows, columns: columns.filter(({ id }) => ON_PAGE_ONE.includes(id)) };
  return [verdict(upgrade, asNew), { type: 'table', table }];
}

export function upgradeBlocks(scenario: Scenario, upgrade: Design, asNew: Design): Block[] {
  const table = purchases(scenario, upgrade);
  if (table.rows.length === 0) return [verdict(upgrade, asNew)];
  return [
    verdict(upgrade, asNew),
    {
      type: 'map',
      scenario: withChoices(scenario, upgrade.links),
      overlay: changesOverlay(upgrade),
      caption: 'What to add to today’s links',
    },
    { type: 'heading', text: 'The upgrade' },
    { type: 'table', table, whole: true },
  ];
}
