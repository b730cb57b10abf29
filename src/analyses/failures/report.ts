import type { Scenario } from '../../model/scenario';
import type { ReportSection } from '../section';
import { worstFailureOverlay } from './map';
import { rankedFailureTable, worstDemandTable, worstLinkTable } from './tables';
import type { failureTasks } from './task';
import { failureFacts, failuresJudgedBy, failuresVerdict } from './words';

export const section: ReportSection<typeof failureTasks, 'failures'> = {
  id: 'failures',
  title: 'Failures',
  order: 30,
  subjects: ['scenario'],
  task: 'failures',
  defaultOptions: {},
  summary: ({ content, result }) => [{ type: 'callout', ...failuresVerdict(content as Scenario, result) }],
  blocks({ content, result }) {
    const scenario = content as Scenario;
    const harmful = result.failures.filter((failure) => failure.harmful);
    // Behind an overloaded link every demand gets nothing, and a page of those adds nothing to the table of links.
    const tellsMore =
      result.demands.some(({ cutBy }) => cutBy.length > 0) || !result.links.some(({ overloaded }) => overloaded);
    const demands = tellsMore ? result.demands : [];
    return [
      { type: 'callout', ...failuresVerdict(scenario, result) },
      { type: 'paragraph', text: failuresJudgedBy(scenario, result) },
      { type: 'facts', facts: failureFacts(result) },
      {
        type: 'map',
        scenario,
        overlay: worstFailureOverlay(result),
        caption: 'Today’s links, each in its own worst failure.',
      },
      { type: 'heading', text: 'Failures that do harm, the worst first' },
      { type: 'table', table: rankedFailureTable(scenario, { ...result, failures: harmful }) },
      { type: 'heading', text: 'The worst load of each link' },
      { type: 'table', table: worstLinkTable(scenario, result) },
      { type: 'heading', text: 'The worst throughput of each demand' },
      { type: 'table', table: worstDemandTable(scenario, { ...result, demands }) },
    ];
  },
  method: [
    'Items fail one at a time, and traffic moves to the shortest paths that remain. A bundle fails whole, and a node takes its own demands with it. A demand’s worst throughput leaves out the failures that cut it off, which are listed beside it.',
  ],
};
