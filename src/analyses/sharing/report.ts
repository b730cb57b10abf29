import { isStudy } from '../../model/content';
import { chartBlocks, paragraphs, type Block } from '../../present/blocks';
import { stabilityOf } from '../../solver/crowd/stability';
import { hasTargets } from '../../solver/sharing/options';
import { stabilityWords } from '../crowd/words';
import type { ReportSection, SectionInput } from '../section';
import { shiftChart } from './charts';
import { shiftTable } from './tables';
import type { sharingTasks } from './task';
import { basisText, sharingVerdict } from './words';

function verdictBlock({ content, result }: SectionInput<typeof sharingTasks, 'sharing'>): Block {
  const { mood, text, details } = sharingVerdict(content, result);
  return { type: 'callout', mood, text: [`${text}.`, ...details].join(' ') };
}

/** Its first sentence heads a study's report, so what is wrong today comes before what weights could do. */
function summary({ content, result }: SectionInput<typeof sharingTasks, 'sharing'>): Block[] {
  if (!result.search || !isStudy(content)) return [];
  const { mood, text, details } = sharingVerdict(content, result);
  const stability = stabilityWords(stabilityOf(content), content.capacity);
  if (stability.mood !== 'good') {
    const sentences = [`${stability.text}.`, `${text}.`, ...details];
    return [{ type: 'callout', mood: mood === 'bad' ? mood : stability.mood, text: sentences.join(' ') }];
  }
  const needsWeights = mood === 'good' && result.classes.some(({ today }) => today.status === 'missed');
  const sentences = needsWeights ? [...details, `${text}.`] : [`${text}.`, ...details];
  return [{ type: 'callout', mood: needsWeights ? 'warning' : mood, text: sentences.join(' ') }];
}

export const section: ReportSection<typeof sharingTasks, 'sharing'> = {
  id: 'sharing',
  title: 'Who gains and who loses',
  order: 49,
  subjects: ['scenario', 'study'],
  task: 'sharing',
  defaultOptions: { timeLimit: 30 },
  obstacle: (content) =>
    isStudy(content) && hasTargets(content) ? undefined : 'it is worked out unasked only for a link study with targets',
  summary,
  blocks(input) {
    const { content, result } = input;
    if (result.method === null) return [verdictBlock(input)];
    const profiles: Block = { type: 'table', table: shiftTable(result, result.profiles, 'Profile') };
    return [
      verdictBlock(input),
      ...paragraphs([basisText(result), ...result.notes].join(' ')),
      ...chartBlocks(shiftChart(result)),
      ...(result.profiles.length > 1 ? [profiles] : []),
      { type: 'table', table: shiftTable(result, result.classes, isStudy(content) ? 'Class' : 'Demand') },
    ];
  },
  method: [
    'Two ways of sharing are compared exactly where a formula or a small Markov chain gives every figure. Otherwise the same transfers are simulated under both, so that chance nearly cancels out of each change. A change counts when it is 1 % or more and its 95 % interval leaves out zero.',
  ],
};
