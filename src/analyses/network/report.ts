import { directionName, nodeNamer } from '../../model/node-names';
import { resolvePolicy, type Basis } from '../../model/policy';
import type { Scenario } from '../../model/scenario';
import { hasTraffic } from '../../model/traffic';
import type { Block } from '../../present/blocks';
import { withDemandNames } from '../../present/demand-names';
import { countOf, formatCount, formatPercent, formatRate } from '../../present/format';
import { utilisationOverlay } from '../../present/map/load-overlays';
import type { Table } from '../../present/table';
import type { Certainty, Fact, Verdict } from '../../present/verdict';
import { statuses, type Analysis, type DemandResult, type Status } from '../../solver/network/analyze';
import { meetsTarget } from '../../solver/network/bounds';
import { withStatusBy } from '../../solver/network/standing';
import { heldToLoads } from '../deduce/words';
import { judgedBy } from '../policy/words';
import { notSizedYet, type ReportSection, type SectionInput } from '../section';
import { throughputProfile } from './charts';
import { demandTable, linkTable, transferColumns } from './tables';
import type { networkTasks } from './task';
import { transferBlocks, transferMethod, transferSummary } from './transfer-report';
import { statusCounts, statusWords, TCP_CAVEAT, verdictOf } from './words';

interface Figures {
  analysis: Analysis;
  /** That of the expected throughputs as a whole. */
  certainty: Certainty;
  basis: Basis;
}

/** As on screen, an exact figure takes the place of the estimate wherever the network allows one. */
function figuresOf({
  content,
  result,
  alongside: exact = [],
}: SectionInput<typeof networkTasks, 'analyze', 'exactThroughput'>): Figures {
  const { basis = 'guaranteed' } = (content as Scenario).policy ?? {};
  const demands = withStatusBy(result, basis).demands.map((demand, at) => ({
    ...demand,
    expected: exact[at] ?? demand.expected,
  }));
  const isSolved = (at: number): boolean => typeof exact[at] === 'number';
  const isExact = demands.some((_, at) => isSolved(at)) && demands.every(({ best }, at) => best === 0 || isSolved(at));
  return { analysis: { ...result, demands }, certainty: isExact ? 'exact' : 'estimate', basis };
}

/** The figures of TCP have a table of their own. */
function demandsOf({ analysis, certainty }: Figures): Table<DemandResult> {
  const { rows, columns } = demandTable(analysis);
  const kept = columns.filter((column) => !transferColumns.includes(column));
  return { rows, columns: kept.map((one) => (one.certainty === 'estimate' ? { ...one, certainty } : one)) };
}

function factsOf({ analysis, certainty, basis }: Figures): Fact[] {
  const { demands, nodes } = analysis;
  if (!hasTraffic(analysis)) return [];
  const nameOf = nodeNamer(nodes);
  const slowest = demands.reduce((least, demand) => (demand.expected < least.expected ? demand : least));
  const [busiest] = linkTable(analysis).rows;
  const targeted = demands.filter(({ target }) => target !== null);
  const isByTcp = ({ targetTime }: DemandResult): boolean => basis === 'tcp' || targetTime !== null;
  const figureOf = (demand: DemandResult): number => (isByTcp(demand) ? (demand.tcp ?? 0) : demand.expected);
  const reaching = targeted.filter((demand) => meetsTarget(figureOf(demand), demand.target!)).length;
  const facts: (Fact | false | undefined)[] = [
    targeted.length > 0 && {
      label: 'Expected on target',
      value: `${formatCount(reaching)} of ${formatCount(targeted.length)}`,
      certainty: targeted.some(isByTcp) ? 'estimate' : certainty,
      mood: reaching < targeted.length ? 'bad' : 'neutral',
    },
    {
      label: 'Slowest demand',
      value: formatRate(slowest.expected),
      detail: 'once up to speed',
      certainty,
    },
    busiest && {
      label: 'Busiest link',
      value: formatPercent(busiest.utilisation),
      detail: directionName(nameOf, busiest),
      mood: busiest.overloaded ? 'bad' : 'neutral',
    },
    {
      label: 'Traffic offered',
      value: formatRate(demands.reduce((sum, { rate }) => sum + rate, 0)),
      detail: `in ${countOf(demands.length, 'demand')}`,
    },
  ];
  return facts.filter((fact) => !!fact);
}

const troubleWords: [Status, singular: string, plural: string][] = [
  ['unroutable', 'demand has no route', 'demands have no route'],
  ['overloaded', 'demand crosses an overloaded link', 'demands cross an overloaded link'],
  ['missed', 'demand misses its target', 'demands miss their target'],
  ['uncertain', 'demand may miss its target', 'demands may miss their target'],
];

/** The verdict, for a reader who does not know its words. */
function plainVerdict({ analysis: { demands, links }, basis }: Figures): string {
  if (!hasTraffic({ demands }) || links.every(({ capacity }) => capacity === 0)) return '';
  const counts = statusCounts(demands);
  const troubles = troubleWords.flatMap(([status, ...words]) =>
    counts[status] > 0 ? [countOf(counts[status], ...words)] : [],
  );
  const untargeted = demands.filter(({ target }) => target === null).length;
  const isProved = basis === 'guaranteed' && demands.every(({ targetTime }) => targetTime === null);
  const allMet = isProved
    ? 'every target is guaranteed, once transfers are up to speed'
    : 'every target is expected to be met';
  const allWell = untargeted === demands.length ? 'every demand is carried' : allMet;
  const caveat = untargeted > 0 ? ' A demand with no target counts as met if it is carried.' : '';
  return `In the busy hour, with nothing down, ${new Intl.ListFormat('en-GB').format(troubles) || allWell}.${caveat}`;
}

function headline({
  content,
  result,
  survival,
}: SectionInput<typeof networkTasks, 'analyze', 'exactThroughput'>): Verdict {
  const scenario = content as Scenario;
  return heldToLoads(verdictOf(result, scenario.policy, survival), scenario, result.links);
}

export const section: ReportSection<typeof networkTasks, 'analyze', 'exactThroughput'> = {
  id: 'network',
  title: 'Throughput',
  order: 10,
  subjects: ['scenario'],
  task: 'analyze',
  defaultOptions: {},
  live: true,
  alongside: () => ({ task: 'exactThroughput', options: {} }),
  summary(input) {
    const { result } = input;
    const figures = figuresOf(input);
    if (notSizedYet(input.content)) return [{ type: 'callout', ...verdictOf(result) }];
    return [
      { type: 'callout', ...headline(input) },
      {
        type: 'paragraph',
        text: `${plainVerdict(figures)} ${judgedBy(resolvePolicy(input.content as Scenario))}`.trim(),
      },
      ...transferSummary(input.content as Scenario, result),
      { type: 'facts', facts: factsOf(figures) },
      { type: 'table', table: withDemandNames(demandsOf(figures), result.nodes, 'Worst demands', ['rate', 'best']) },
    ];
  },
  blocks(input): Block[] {
    const { content, result } = input;
    const figures = figuresOf(input);
    const chart = throughputProfile([{ label: 'Expected', mark: 'line', demands: figures.analysis.demands }]);
    chart.y.label = `Expected (${figures.certainty})`;
    return [
      { type: 'callout', ...headline(input) },
      {
        type: 'paragraph',
        text: `${plainVerdict(figures)} ${judgedBy(resolvePolicy(input.content as Scenario))}`.trim(),
      },
      {
        type: 'map',
        scenario: content as Scenario,
        overlay: utilisationOverlay(result.links),
        caption: 'The load on each direction of each link; a wider link has more capacity',
      },
      ...(result.demands.length > 1 ? [{ type: 'chart' as const, chart }] : []),
      { type: 'heading', text: 'Demands once up to speed, worst first' },
      { type: 'table', table: withDemandNames(demandsOf(figures), result.nodes) },
      ...transferBlocks(content as Scenario, result),
      { type: 'heading', text: 'Links, fullest first' },
      { type: 'table', table: linkTable(result) },
    ];
  },
  method: [
    'Throughput is the speed that a transfer gets once it is up to speed: the mean size of transfers divided by their mean duration. It ' +
      'depends on the capacity that links have to spare, their headroom, rather than on their utilisation. Traffic takes ' +
      'the shortest paths, split evenly at each hop, unless a demand names its path. A demand is judged by its worst ' +
      'path, and a transfer uses one member of a bundle.',
    'Guaranteed and best are proved limits: the mean throughput lies between them, whatever the sizes of transfers. ' +
      'Expected lies within that range: exact on small or simple networks, and else an estimate. All three describe ' +
      'a steady busy hour in which users start their sessions independently.',
    `A demand has one of five statuses. ${statuses
      .toReversed()
      .map((status) => `${statusWords[status].label}: ${statusWords[status].meaning.toLowerCase()}`)
      .join(' ')}`,
    TCP_CAVEAT,
    ...transferMethod,
  ],
};
