import type { Scenario } from '../../model/scenario';
import type { Block } from '../../present/blocks';
import type { Table } from '../../present/table';
import { linkWithoutPorts } from '../../solver/sizing/catalogue';
import { withChoices } from '../../solver/sizing/design';
import type { ReportSection } from '../section';
import { costChart } from './charts';
import { changesOverlay } from './map';
import { alternativeTable, materialsTable, portTable, shortfallTable } from './tables';
import type { sizingTasks } from './task';
import { upgradeBlocks, upgradeRun, upgradeSummary } from './upgrade';
import { designFacts, designVerdict } from './words';

const tableUnder = (heading: string, table: Table, caption?: string): Block[] =>
  table.rows.length === 0
    ? []
    : [
        { type: 'heading', text: heading },
        { type: 'table', table, caption },
      ];

export const section: ReportSection<typeof sizingTasks, 'dimension', 'dimension'> = {
  id: 'sizing',
  title: 'What to buy',
  order: 20,
  subjects: ['scenario'],
  task: 'dimension',
  defaultOptions: { timeLimit: 5, compare: true },
  obstacle: (content) => (linkWithoutPorts(content as Scenario) ? 'the scenario has no port catalogue' : undefined),
  alongside: (content, options) => upgradeRun(content as Scenario, options),
  summary({ content, result, alongside: upgrade }) {
    if (upgrade) return upgradeSummary(content as Scenario, upgrade, result);
    return [
      { type: 'callout', ...designVerdict(result) },
      { type: 'facts', facts: designFacts(result) },
    ];
  },
  blocks({ content, result, alongside: upgrade }) {
    const scenario = content as Scenario;
    const scope = result.upgrade
      ? 'What is installed is kept, and only what is added is priced.'
      : 'Every link that is not fixed is priced as if bought new, whatever is installed today.';
    const map: Block = {
      type: 'map',
      scenario: withChoices(scenario, result.links),
      overlay: changesOverlay(result),
      caption: 'What changes.',
    };
    return [
      ...(upgrade
        ? [...upgradeBlocks(scenario, upgrade, result), { type: 'heading', text: 'If it were built new' } as const]
        : []),
      { type: 'callout', ...designVerdict(result) },
      { type: 'facts', facts: designFacts(result) },
      { type: 'paragraph', text: [scope, ...result.notes].join(' ') },
      ...tableUnder('Ports to buy', portTable(result)),
      ...tableUnder('Demands that cannot be served in full', shortfallTable(scenario, result)),
      ...tableUnder(
        'Against other ways to size it',
        alternativeTable(result),
        'With the demands that each leaves short.',
      ),
      ...(upgrade ? [] : [map]),
      ...(result.curve.length > 1 ? [{ type: 'chart', chart: costChart(scenario, result) } as const] : []),
      { type: 'heading', text: 'Bill of materials' },
      { type: 'table', table: materialsTable(scenario, result), whole: true },
    ];
  },
  method: [
    'Sizing gives each link one kind of port and a number of them, the same in both directions. Routes follow the metrics, so they do not change with capacity. Every design is run through the analysis, in the normal state and in each failure that it must survive, before it is shown.',
    'A design is called optimal only when it is proved that no cheaper one meets the same targets. Otherwise the report says how much might still be saved. Costs are in the units of the port catalogue.',
  ],
};
