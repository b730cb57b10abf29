import { chartBlocks, paragraphs } from '../../present/blocks';
import type { ReportSection } from '../section';
import { crowdChart } from './charts';
import { replayedClassTable, transferTable } from './tables';
import type { replayTasks } from './task';
import { replayFacts, replaySentence } from './words';

const LONGEST_PRINTED = 10;

export const section: ReportSection<typeof replayTasks, 'replay'> = {
  id: 'replay',
  title: 'Replay of a trace',
  order: 76,
  subjects: ['study'],
  task: 'replay',
  summary: ({ result }) => paragraphs(replaySentence(result)),
  blocks: ({ result }) => [
    ...paragraphs(replaySentence(result)),
    { type: 'facts', facts: replayFacts(result) },
    ...chartBlocks(crowdChart(result)),
    { type: 'table', table: replayedClassTable(result), caption: 'By class' },
    { type: 'table', table: transferTable(result.longest.slice(0, LONGEST_PRINTED)), caption: 'The longest transfers' },
    ...paragraphs(...result.notes),
  ],
  method: [
    "A trace is replayed exactly, from an empty link, with the study's sharing, access rates and efficiency curve. " +
      'Each transfer starts when the trace says, however slow the link is then.',
  ],
};
