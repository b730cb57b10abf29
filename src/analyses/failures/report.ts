import type { Scenario } from '../../model/scenario';
import { paragraphs, type Block } from '../../present/blocks';
import { kindsToTry } from '../../solver/failures/single-failures';
import { notSizedYet, type ReportSection } from '../section';
import { worstFailureOverlay } from './map';
import { leftOutText, outageFacts, outageTable, outageTitle, worstOutageText } from './outage-words';
import { rankedFailureTable, worstDemandTable, worstLinkTable } from './tables';
import type { failureTasks } from './task';
import { failureFacts, failuresJudgedBy, failuresVerdict } from './words';

export const section: ReportSection<typeof failureTasks, 'failures'> = {
  id: 'failures',
  title: 'Failures',
  order: 30,
  orderOnPageOne: 12,
  subjects: ['scenario'],
  task: 'failures',
  defaultOptions: {},
  adapt: (content, options) => ({ ...options, of: kindsToTry(content as Scenario, options.of) }),
  obstacle: notSizedYet,
  summary: ({ content, result }) => {
    const scenario = content as Scenario;
    const { text, mood } = failuresVerdict(scenario, result);
    // What the policy does not ask for is worth knowing, and no fault.
    if (scenario.policy?.survive?.length || mood === 'good' || mood === 'neutral')
      return [{ type: 'callout', text, mood }];
    return [{ type: 'callout', text: `${text} The policy does not ask to survive failures.`, mood: 'warning' }];
  },
  blocks({ content, result }) {
    const scenario = content as Scenario;
    const harmful = result.failures.filter((failure) => failure.harmful);
    // Behind an overloaded link every demand gets nothing, and a page of those adds nothing to the table of links.
    const tellsMore =
      result.demands.some(({ cutBy }) => cutBy.length > 0) || !result.links.some(({ overloaded }) => overloaded);
    const demands = tellsMore ? result.demands : [];
    const outages: Block[] = [
      { type: 'heading', text: outageTitle(result) },
      ...paragraphs(worstOutageText(scenario, result), leftOutText(result)),
      { type: 'table', table: outageTable(scenario, result) },
    ];
    return [
      { type: 'callout', ...failuresVerdict(scenario, result) },
      { type: 'paragraph', text: failuresJudgedBy(scenario, result) },
      { type: 'facts', facts: [...failureFacts(result), ...outageFacts(result)] },
      {
        type: 'map',
        scenario,
        overlay: worstFailureOverlay(result),
        caption: 'Today’s links, each in its own worst failure.',
      },
      { type: 'heading', text: 'Failures that do harm, the worst first' },
      { type: 'table', table: rankedFailureTable(scenario, { ...result, failures: harmful }) },
      ...(result.outages.length > 0 ? outages : []),
      { type: 'heading', text: 'The worst load of each link' },
      { type: 'table', table: worstLinkTable(scenario, result) },
      { type: 'heading', text: 'The worst throughput of each demand' },
      { type: 'table', table: worstDemandTable(scenario, { ...result, demands }) },
    ];
  },
  method: [
    'Items fail one at a time, and traffic moves to the shortest paths that remain. A bundle fails whole, and a node takes its own demands with it. A demand’s worst throughput leaves out the failures that cut it off, which are listed beside it.',
    'While a failure overloads a link, flows pile up on it at the steady rate that the fluid model gives, and users neither give up nor slow down. After the repair each link is taken to clear its own backlog beside its usual traffic.',
  ],
};
