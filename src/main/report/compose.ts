import { version } from '../../../package.json';
import { sections, type AnySectionInput } from '../../analyses/sections';
import type { ReportPart, ReportSettings } from '../../api/report';
import { isScenario, type Content } from '../../model/content';
import { workLimits } from '../../model/work-limits';
import type { Block } from '../../present/blocks';
import { formatCount, shortened } from '../../present/format';
import type { FailureAnalysis } from '../../solver/failures/result';
import { requiredSurvival, type Survival } from '../../solver/failures/survival';
import { assumptionsOf, extentOf } from './assumptions';
import type { Chapter } from './pdf/chapters';
import type { PdfPlan } from './pdf/document';

export interface PrintedPart extends AnySectionInput {
  part: ReportPart;
}

export interface Omission {
  part: ReportPart;
  /** A clause. */
  reason: string;
}

/** Everything that goes into one report, as plain data for a worker. */
export interface Manuscript {
  subject: Content;
  printed: PrintedPart[];
  omitted: Omission[];
  /** What reading the input had to say. */
  inputNotes: string[];
}

const CERTAINTIES =
  'Each figure says what it is. Exact: worked out in full from the model. Bound: the true figure lies on one side of ' +
  'it. Estimate: close, but with no proof. Simulated: measured on random traffic, within a stated margin.';

const paragraph = (text: string): Block => ({ type: 'paragraph', text });

const printable = (block: Block): Block =>
  block.type === 'map' && block.scenario.links.length > workLimits.printedLinks
    ? paragraph(`The map is left out: a page cannot show more than ${formatCount(workLimits.printedLinks)} links.`)
    : block;

function closingBlocks({ subject, printed, omitted, inputNotes }: Manuscript): Block[] {
  const contents = new Set([subject, ...printed.map(({ content }) => content)]);
  const used = sections.filter(({ id }) => printed.some(({ part }) => part.section === id));
  return [
    ...[...contents].flatMap(assumptionsOf),
    ...inputNotes.map(paragraph),
    { type: 'heading', text: 'Kinds of figure' },
    paragraph(CERTAINTIES),
    ...used.flatMap(({ title, method }): Block[] => [{ type: 'heading', text: title }, ...method.map(paragraph)]),
    { type: 'heading', text: 'Not in this report' },
    ...omissionNotes(omitted).map(paragraph),
  ];
}

/** A sentence for each reason, naming the parts that it keeps out. */
function omissionNotes(omitted: Omission[]): string[] {
  return [...Map.groupBy(omitted, ({ reason }) => reason)].map(([reason, group]) => {
    const names = group.map(({ part: { title, about } }) => (about ? `“${title}” of ${about}` : `“${title}”`));
    return `${new Intl.ListFormat('en-GB').format(names)} ${names.length > 1 ? 'are' : 'is'} left out: ${reason}.`;
  });
}

function survivalIn({ subject, printed }: Manuscript): Survival | undefined {
  const failures = printed.find(({ part }) => part.section === 'failures');
  if (!failures || !isScenario(subject)) return undefined;
  return requiredSurvival(failures.result as FailureAnalysis, subject.policy?.survive);
}

/** Turns results into the words, tables and figures of each chapter. */
export function compose(manuscript: Manuscript, { title, author, paper, rows }: ReportSettings): PdfPlan {
  const { subject, printed, omitted } = manuscript;
  const hasPlan = printed.some(({ part }) => part.section === 'plan');
  const survival = survivalIn(manuscript);
  const chapters = printed.map(({ part, ...found }, at): Chapter => {
    const section = sections.find(({ id }) => id === part.section)!;
    const input = { ...found, survival, hasPlan };
    const summary = section.summary?.(input) ?? [];
    const blocks = section.blocks(input).map(printable);
    return {
      number: at + 1,
      title: part.title,
      about: part.about,
      order: section.orderOnPageOne ?? section.order,
      summary,
      blocks,
    };
  });
  chapters.push({
    number: chapters.length + 1,
    title: 'Assumptions and method',
    order: Infinity,
    summary: [],
    blocks: closingBlocks(manuscript),
  });

  const heading = title?.trim() || subject.name || 'Untitled';
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  const byline = [author?.trim(), date, subject.name !== heading && subject.name, extentOf(subject)];
  return {
    eyebrow: isScenario(subject) ? 'Capacity report' : 'Link study',
    title: heading,
    byline: byline.flatMap((piece) => (piece ? shortened(piece, 80) : [])).join(' · '),
    omissions: omissionNotes(omitted.filter(({ part }) => !(hasPlan && part.section === 'sizing'))),
    maker: `Headroom ${version}`,
    chapters,
    author: author?.trim(),
    paper,
    rows,
  };
}
