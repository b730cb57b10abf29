import pdfmake from 'pdfmake';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces';
import type { Paper } from '../../../api/report';
import { countOf, shortened } from '../../../present/format';
import { fontFiles } from '../../fonts';
import { chapterNode, contentsNode } from './chapters';
import { detailLevels, frontPage, type Detail, type Front } from './front-page';
import { beside, palette, SMALL_SIZE, TEXT_SIZE, type Frame } from './look';
import { fontFeatures, shapingFont } from './shaping';
import { STAND_IN, Typesetter } from './typesetter';

export interface PdfPlan extends Front {
  author?: string;
  /** The program and its version. */
  maker: string;
  paper: Paper;
  rows: number;
}

export interface Pdf {
  bytes: Uint8Array;
  pages: number;
  notes: string[];
}

const paperWidths: Record<Paper, number> = { A4: 595.28, Letter: 612 };
const MARGIN = 50;
const MOST_CHARACTERS_NAMED = 12;

const fontPaths = new Set(Object.values(fontFiles).flatMap(Object.values));
// pdfkit takes an open font in place of a file's bytes. Otherwise every trial of page one would read the fonts anew.
Object.assign(pdfmake, {
  sharedVirtualfs: { existsSync: (path: string) => fontPaths.has(path), readFileSync: shapingFont },
});
pdfmake.setFonts(fontFiles);
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => fontPaths.has(path));

/** Lays out the pages. A trial only counts them, and draws none. */
async function layOut(
  { title, author, maker, paper }: PdfPlan,
  { type, width }: Frame,
  content: Content[],
  isTrial = false,
): Promise<{ pages: number; bytes(): Promise<Uint8Array> }> {
  let pages = 0;
  const faint = { fontSize: SMALL_SIZE, color: palette.faintInk };
  const definition: TDocumentDefinitions = {
    content,
    ...(isTrial && { maxPagesNumber: 0 }),
    version: '1.4',
    language: 'en',
    displayTitle: true,
    info: { title, author, creator: maker },
    pageSize: paper === 'A4' ? 'A4' : 'LETTER',
    pageMargins: [MARGIN, 48, MARGIN, 54],
    defaultStyle: {
      font: 'Inter',
      fontSize: TEXT_SIZE,
      lineHeight: 1.18,
      color: palette.ink,
      fontFeatures: fontFeatures(),
    },
    footer(page, pageCount) {
      pages = pageCount;
      const number = type.text(`${maker} · Page ${page} of ${pageCount}`, { ...faint, alignment: 'right' });
      const line = beside(type.text(shortened(title, 46), faint), width - 140, number, width);
      return { ...line, margin: [MARGIN, 20, MARGIN, 0] };
    },
  };
  const pdf = pdfmake.createPdf(definition);
  await pdf.getStream();
  return { pages, bytes: () => pdf.getBuffer() };
}

/** Each level says less than the one before, so bisection finds the first that fits. Most often that is the very first. */
async function fullestFront(plan: PdfPlan, frame: Frame): Promise<Detail> {
  const levels = detailLevels(plan.chapters);
  let low = 0;
  let high = levels.length - 1;
  for (let trial = 0; low < high; trial = (low + high) >> 1) {
    const { pages } = await layOut(plan, frame, frontPage(plan, levels[trial], frame, false), true);
    if (pages === 1) high = trial;
    else low = trial + 1;
  }
  return levels[low];
}

function missingCharactersNote(missing: Set<string>): string[] {
  if (missing.size === 0) return [];
  const codes = [...missing]
    .slice(0, MOST_CHARACTERS_NAMED)
    .map((character) => `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`);
  const named = codes.join(', ') + (missing.size > codes.length ? ', …' : '');
  return [`The report's fonts lack ${countOf(missing.size, 'character')} (${named}), printed as ${STAND_IN}.`];
}

const frameOf = ({ paper, rows }: PdfPlan): Frame => ({
  type: new Typesetter(),
  width: paperWidths[paper] - 2 * MARGIN,
  rows,
});

/** Sets the chapters and throws them away. That leaves the fonts and coasts read, and their words shaped. */
export function rehearse(plan: PdfPlan): void {
  const frame = frameOf(plan);
  for (const chapter of plan.chapters) chapterNode(chapter, frame, false);
}

export async function drawPdf(plan: PdfPlan): Promise<Pdf> {
  const frame = frameOf(plan);
  const { type } = frame;
  const detail = await fullestFront(plan, frame);
  const front = frontPage(plan, detail, frame, true);
  const contents = detail.contents
    ? []
    : [type.text('Contents', { bold: true, fontSize: 15, marginBottom: 4 }), contentsNode(plan.chapters, frame, true)];
  const chapters = plan.chapters.map((chapter, at) => chapterNode(chapter, frame, at === 0 && detail.contents));
  const notes = missingCharactersNote(type.missing);
  const closing = notes.map((note) => type.text(note, { color: palette.warning, marginTop: 11 }));

  const body: Content = { stack: [...contents, ...chapters, ...closing], pageBreak: 'before' };
  const { pages, bytes } = await layOut(plan, frame, [...front, body]);
  return { bytes: await bytes(), pages, notes: [...plan.omissions, ...notes] };
}
