import type { Study } from '../../model/study';
import { chartBlocks, paragraphs, type Block } from '../../present/blocks';
import type { ReportSection, SectionInput } from '../section';
import { crowdLawChart, efficiencyChart } from './charts';
import { remedySentences } from './remedy';
import type { crowdTasks } from './task';
import { stabilityWords, crowdFacts } from './words';

const factsBlock = ({ content, result }: SectionInput<typeof crowdTasks, 'crowd'>): Block => ({
  type: 'facts',
  facts: crowdFacts(result, (content as Study).capacity),
});

export const section: ReportSection<typeof crowdTasks, 'crowd'> = {
  id: 'crowd',
  title: 'Whether the link holds',
  order: 72,
  subjects: ['study'],
  task: 'crowd',
  defaultOptions: {},
  obstacle: (content) =>
    typeof (content as Study).efficiency === 'object' ? undefined : 'the link has no efficiency curve',
  summary: (input) => [factsBlock(input), ...paragraphs(remedySentences(input.result.remedy).join(' '))],
  blocks(input) {
    const study = input.content as Study;
    const { result } = input;
    const { mood, text, detail } = stabilityWords(result, study.capacity);
    return [
      { type: 'callout', mood, text: `${text}. ${detail}` },
      ...paragraphs(...remedySentences(result.remedy)),
      factsBlock(input),
      ...chartBlocks(efficiencyChart(study, result), crowdLawChart(result)),
      ...paragraphs(...result.notes),
    ];
  },
  method: [
    'A link whose speed depends on the crowd holds any steady traffic, however bursty, that stays below the least it ' +
      'ever delivers (Moyal). Between that floor and what it delivers to a large crowd, it is only known to hold when ' +
      'users arrive independently. The throughput per flow assumes that they do.',
  ],
};
