import { isStudy } from '../../model/content';
import { chartBlocks, paragraphs, type Block } from '../../present/blocks';
import type { ReportSection, SectionInput } from '../section';
import { balancedChart, lawChart, sensitiveChart } from './charts';
import { fairnessTable, limitsTable, differingColumns, wideColumns } from './tables';
import type { fairnessTasks } from './task';
import { fairnessFacts, fairnessVerdict, isSensitive, named, propertyWords, underBalanced, underReal } from './words';

function headline({ content, result }: SectionInput<typeof fairnessTasks, 'fairness'>): Block[] {
  const { text, detail, mood } = fairnessVerdict(content, result);
  const slowest = fairnessTable(content, result, []).rows.at(0);
  const callout: Block = { type: 'callout', text: `${text}. ${detail}`, mood };
  return slowest ? [callout, { type: 'facts', facts: fairnessFacts(content, result, slowest) }] : [callout];
}

function realSharing({ content, result }: SectionInput<typeof fairnessTasks, 'fairness'>): Block[] {
  const { detail, policy, properties, classes } = result;
  if (!isSensitive(result)) return [];
  const columns = differingColumns(result);
  const limits =
    detail &&
    limitsTable(
      content,
      classes.find(({ id }) => id === detail.id)!,
      detail,
    );
  const blocks: Block[] = [
    { type: 'heading', text: underReal(policy) },
    ...propertyWords(properties).map(({ label, name, answer, evidence }): Block => ({
      type: 'paragraph',
      text: `${label} (${name}): ${answer.toLowerCase()}.${name === 'monotonic' ? ` ${evidence}` : ''}`,
    })),
  ];
  const classesWithFigures = classes.filter((row) => columns.some((column) => column.value(row) !== null));
  if (columns.length > 0)
    blocks.push({ type: 'table', table: fairnessTable(content, { ...result, classes: classesWithFigures }, columns) });
  if (detail) blocks.push(...chartBlocks(sensitiveChart(detail, result)));
  if (limits?.rows.length)
    blocks.push({ type: 'table', table: limits, caption: `The throughput of ${named(detail!.id)} in the limits` });
  return blocks;
}

export const section: ReportSection<typeof fairnessTasks, 'fairness'> = {
  id: 'fairness',
  title: 'Fairness',
  order: 50,
  subjects: ['scenario', 'study'],
  task: 'fairness',
  defaultOptions: { timeLimit: 5, detail: true },
  obstacle: (content) => (isStudy(content) ? undefined : 'on a network it is printed only when asked for'),
  summary: (input) => (isStudy(input.content) ? headline(input) : []),
  blocks(input) {
    const { content, result } = input;
    const { detail, notes } = result;
    return [
      ...headline(input),
      { type: 'table', table: fairnessTable(content, result, wideColumns(result)), caption: underBalanced(result) },
      ...(detail ? chartBlocks(balancedChart(detail), lawChart(detail, result)) : []),
      ...realSharing(input),
      ...paragraphs(...notes),
    ];
  },
  method: [
    'Balanced fairness is an ideal way to share links whose throughput depends on the traffic offered and on nothing else: not on flow sizes, nor on how users string flows together. It is computed exactly for access trees, lines and small networks. A demand with several paths is given its worst.',
    'Real sharing (max-min on a network; equal shares, weighted flows or weighted queues on one link) does depend on flow sizes. Where the end of a flow never slows another, its throughput lies between a lower and an upper bound for any sizes, given that flows arrive independently. The figure for exponential sizes is solved numerically, to about five digits.',
  ],
};
