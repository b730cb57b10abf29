import type { Block } from '../../present/blocks';
import { countOf } from '../../present/format';
import type { FailedItems } from '../../solver/network/outage';
import type { ReportSection } from '../section';
import { estimateChart } from './charts';
import { percentileTable, queueTable, throughputTable } from './tables';
import type { simulationTasks } from './task';
import { agreementText, factsOf, modelText, verdictOf } from './words';

const ROWS_IN_CHART = 12;

function failureText(failed: FailedItems = {}): string {
  const ids = Object.values(failed).flatMap((list) => list ?? []);
  return ids.length > 0 ? `, with ${ids.join(', ')} failed` : '';
}

export const section: ReportSection<typeof simulationTasks, 'simulate'> = {
  id: 'simulation',
  title: 'Simulation',
  order: 60,
  subjects: ['scenario', 'study'],
  task: 'simulate',
  defaultOptions: {},
  obstacle: () => 'it takes a while',
  summary({ content, options, result }) {
    const { text, mood } = verdictOf(content, result);
    return [{ type: 'callout', mood, text: `In simulation${failureText(options.failed)}: ${text}` }];
  },
  blocks({ content, options, result }) {
    const { flows, warmUpFlows, threads, seed, complete, stopped, queues, notes } = result;
    const table = throughputTable(result);
    const drawn = table.rows.filter(({ throughput }) => throughput !== null).slice(0, ROWS_IN_CHART);
    const agreement = agreementText(result);
    const run =
      `${modelText(result)}${failureText(options.failed)}. ${countOf(flows, 'flow')} measured after a warm-up of ` +
      `${countOf(warmUpFlows, 'flow')}, with seed ${seed} on ${countOf(threads, 'thread')}.` +
      (complete || stopped ? '' : ' The run was cancelled before its end.');
    const blocks: (Block | false)[] = [
      { type: 'callout', ...verdictOf(content, result) },
      { type: 'paragraph', text: [run, ...notes].join(' ') },
      result.throughput !== null && { type: 'facts', facts: factsOf(result) },
      drawn.length > 0 && { type: 'chart', chart: estimateChart(result, drawn) },
      agreement !== undefined && { type: 'paragraph', text: `${agreement}.` },
      { type: 'table', table, caption: 'Throughput, worst first' },
      drawn.some(({ transferTime }) => transferTime) && {
        type: 'table',
        table: percentileTable(result),
        caption: 'What single flows meet',
      },
      queues.length > 0 && { type: 'table', table: queueTable(content, queues), caption: 'Packets at each link' },
    ];
    return blocks.filter((block) => block !== false);
  },
  method: [
    'The simulation starts transfers at random, gives each a size and a path, and follows it to its end as links are ' +
      "shared out anew at every start and end. A demand's throughput is all its bits divided by all its transfer " +
      'times, over all its paths; the bounds and the expected figure are those of its worst path.',
    'The first flows only fill the network, and are not counted. The rest are cut into long batches, whose spread gives ' +
      'a 95 % interval. A demand is below target when its whole interval is.',
  ],
};
