import type { Scenario } from '../../model/scenario';
import { tableUnder, type Block } from '../../present/blocks';
import { linkWithoutPorts } from '../../solver/sizing/catalogue';
import { withChoices } from '../../solver/sizing/design';
import { sizingOptions } from '../policy/earlier-settings';
import { judgedBy } from '../policy/words';
import type { ReportSection } from '../section';
import { costChart } from './charts';
import { changesOverlay, isChanged } from './map';
import { protectionInWords } from './protection';
import { alternativeTable, materialsTable, portTable, shortfallTable } from './tables';
import type { sizingTasks } from './task';
import { designFacts, isUpgrade, verdictForToday } from './words';

const ON_PAGE_ONE = ['between', 'from', 'to', 'cost', 'monthly', 'forcedBy'];

export const section: ReportSection<typeof sizingTasks, 'dimension'> = {
  id: 'sizing',
  title: 'Sizing for today',
  order: 20,
  subjects: ['scenario'],
  task: 'dimension',
  // A small network's curve is proved in less. On a larger one, more time only narrows its band a little.
  defaultOptions: { upgrade: true, timeLimit: 5, compare: true, curveProofTime: 0.12 },
  adapt: (content, options) => sizingOptions(content as Scenario, options),
  obstacle: (content) => (linkWithoutPorts(content as Scenario) ? 'the scenario has no port catalogue' : undefined),
  summary({ content, result, hasPlan }) {
    if (hasPlan) return [];
    const scenario = content as Scenario;
    const { rows, columns } = materialsTable(scenario, result);
    const table = { rows: rows.filter(isChanged), columns: columns.filter(({ id }) => ON_PAGE_ONE.includes(id)) };
    return [
      { type: 'callout', ...verdictForToday(scenario, result) },
      { type: 'table', table },
    ];
  },
  blocks({ content, result }) {
    const scenario = content as Scenario;
    const scope = isUpgrade(result)
      ? 'What is installed is kept, and only what is added is priced.'
      : 'Every link that is not fixed is priced as if bought new, whatever is installed today.';
    const { rows, columns } = materialsTable(scenario, result);
    const changed = rows.filter(isChanged);
    const map: Block = {
      type: 'map',
      scenario: withChoices(scenario, result.links),
      overlay: changesOverlay(result),
      caption: 'What changes.',
    };
    const opening = [judgedBy(result), scope, protectionInWords(scenario, result), ...result.notes];
    return [
      { type: 'callout', ...verdictForToday(scenario, result) },
      { type: 'facts', facts: designFacts(scenario, result) },
      { type: 'paragraph', text: opening.filter(Boolean).join(' ') },
      ...(changed.length > 0 ? [map] : []),
      ...tableUnder('Ports to buy', portTable(scenario, result)),
      ...tableUnder('Bill of materials', { rows: isUpgrade(result) ? changed : rows, columns }, { whole: true }),
      ...tableUnder('Demands that cannot be served in full', shortfallTable(scenario, result)),
      ...tableUnder('Against other ways to size it', alternativeTable(scenario, result), {
        caption: 'With the demands that each leaves short.',
      }),
      ...(result.curve.length > 1 ? [{ type: 'chart', chart: costChart(scenario, result) } as const] : []),
    ];
  },
  method: [
    'Sizing gives each link one kind of port and a number of them, the same in both directions. Routes follow the metrics, so they do not change with capacity. Every design is run through the analysis, in the normal state and in each failure that it must survive, before it is shown.',
    'A design is called optimal only when it is proved that no cheaper one meets the same targets. Otherwise the report says how much might still be saved.',
  ],
};
