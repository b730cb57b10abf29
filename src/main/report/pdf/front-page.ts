import type { Content } from 'pdfmake/interfaces';
import type { Block } from '../../../present/blocks';
import { shortened } from '../../../present/format';
import { blockNodes, callout, hasSubstance } from './blocks';
import { anchorOf, contentsNode, type Chapter } from './chapters';
import { beside, moodLooks, palette, rule, SMALL_SIZE, type Frame } from './look';

export interface Front {
  eyebrow: string;
  title: string;
  /** The subject, the author and the date. */
  byline: string;
  /** What the report leaves out, and why. */
  omissions: string[];
  chapters: Chapter[];
}

/** How much page one tells. */
export interface Detail {
  contents: boolean;
  rows: number;
  /** Chapters up to these places in the order keep their tables, and their figures. The others keep one sentence. */
  tablesUpTo: number;
  factsUpTo: number;
  chapters: number;
}

const LABEL_WIDTH = 86;
/** The first chapters: throughput, failures, when it runs out, and what to order. */
const QUESTIONS = 4;
const PLAN = 15;
const SIZING = 20;

/** From the fullest page to the barest. What to order and the budget are the last to go. */
export function detailLevels(chapters: Chapter[]): Detail[] {
  const told = chapters.filter(({ summary }) => summary.length > 0);
  const own = told.filter(({ about }) => about === undefined).length;
  const fewer = (from: number, to: number): Partial<Detail>[] =>
    Array.from({ length: from - to }, (_, step) => ({ chapters: from - 1 - step }));
  const cuts: Partial<Detail>[] = [
    {},
    { contents: false },
    { tablesUpTo: SIZING },
    { factsUpTo: SIZING },
    ...fewer(told.length, own),
    { rows: 3 },
    ...fewer(own, QUESTIONS),
    { tablesUpTo: PLAN },
    { tablesUpTo: 0 },
    { factsUpTo: PLAN },
    { factsUpTo: 0 },
  ];
  let detail: Detail = { contents: true, rows: 5, tablesUpTo: Infinity, factsUpTo: Infinity, chapters: told.length };
  return cuts.map((cut) => (detail = { ...detail, ...cut }));
}

function keptBlocks({ summary, order }: Chapter, detail: Detail): Block[] {
  return summary.filter(hasSubstance).filter((block, at) => {
    if (block.type === 'chart' || block.type === 'map' || block.type === 'heading') return false;
    return at === 0 || order <= (block.type === 'table' ? detail.tablesUpTo : detail.factsUpTo);
  });
}

function labelledRow(label: Content[], body: Content[], { width }: Frame): Content {
  const row = beside({ stack: label, lineHeight: 1.1, marginRight: 6 }, LABEL_WIDTH, body, width);
  return { stack: [rule(width), { ...row, marginTop: 7 }], marginTop: 7 };
}

/** On page one, a section's own verdict is a plain sentence, so that only the report's verdict stands out. */
function summaryNodes(blocks: Block[], frame: Frame): Content[] {
  const [first, ...rest] = blocks;
  if (first.type !== 'callout') return blockNodes(blocks, frame);
  const { ink, mark } = moodLooks[first.mood];
  const sentence = frame.type.text(shortened(first.text, 600), { fontSize: 9 });
  const sign = frame.type.text(mark, { fontSize: 9, bold: true, color: ink });
  return [
    mark ? beside(sign, 13, sentence, frame.width) : sentence,
    ...(rest.length > 0 ? [{ stack: blockNodes(rest, frame), marginTop: 5 }] : []),
  ];
}

/** The answer on one page. With `linked` off, it has no references to other pages. */
export function frontPage(front: Front, detail: Detail, page: Frame, linked: boolean): Content[] {
  const { type } = page;
  const frame = { type, width: page.width - LABEL_WIDTH, rows: detail.rows, compact: true };
  const faint = { fontSize: SMALL_SIZE, color: palette.faintInk };
  const label = (text: string, link = {}): Content => type.text(text, { bold: true, fontSize: 9, ...link });

  // Link studies give way before anything that concerns the subject itself.
  const told = front.chapters
    .filter(({ summary }) => summary.length > 0)
    .sort(
      (first, second) =>
        Number(first.about !== undefined) - Number(second.about !== undefined) || first.order - second.order,
    )
    .slice(0, detail.chapters)
    .map((chapter) => ({ chapter, blocks: keptBlocks(chapter, detail) }));
  const [lead] = told[0]?.blocks ?? [];
  const verdict: Content[] = [];
  if (lead?.type === 'callout') {
    const [headline, ...rest] = lead.text.split(/(?<=\.) (?=[A-Z])/);
    verdict.push(callout(shortened(headline, 300), lead.mood, page, 12.5));
    told[0].blocks.splice(0, 1, ...(rest.length > 0 ? [{ type: 'paragraph' as const, text: rest.join(' ') }] : []));
  }

  const rows = told
    .filter(({ blocks }) => blocks.length > 0)
    .map(({ chapter, blocks }) => {
      const heading = label(chapter.title, linked ? { linkToDestination: anchorOf(chapter) } : {});
      const about = chapter.about ? [type.text(shortened(chapter.about, 36), faint)] : [];
      return labelledRow([heading, ...about], summaryNodes(blocks, frame), page);
    });
  if (front.omissions.length > 0) {
    const omissions = summaryNodes([{ type: 'callout', mood: 'warning', text: front.omissions.join(' ') }], frame);
    rows.push(labelledRow([label('Left out')], omissions, page));
  }
  if (detail.contents)
    rows.push(
      labelledRow([label('Contents')], [{ stack: [contentsNode(front.chapters, frame, linked)], marginTop: -3 }], page),
    );

  const title = shortened(front.title, 140);
  return [
    type.text(front.eyebrow, { fontSize: 9, bold: true, color: palette.accent }),
    type.text(title, { fontSize: title.length > 70 ? 17 : 23, bold: true, lineHeight: 1, margin: [0, 1, 0, 4] }),
    type.text(front.byline, { fontSize: 9, color: palette.faintInk, marginBottom: 12 }),
    { stack: verdict, marginBottom: 5 },
    ...rows,
  ];
}
