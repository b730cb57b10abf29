import type { Content } from 'pdfmake/interfaces';
import type { Block } from '../../../present/blocks';
import { shortened } from '../../../present/format';
import { blockNodes } from './blocks';
import { mapHeight } from './figures';
import { beside, padded, palette, rule, withRoomBelow, type Frame } from './look';

export interface Chapter {
  /** From 1. */
  number: number;
  title: string;
  /** The link study that it is about, where that is not the report's subject. */
  about?: string;
  /** Its summary's place on page one. */
  order: number;
  summary: Block[];
  blocks: Block[];
}

export const anchorOf = ({ number }: Chapter): string => `chapter-${number}`;

const fullTitle = ({ title, about }: Chapter): string => (about ? `${title}: ${shortened(about, 80)}` : title);

/** A map takes most of a page. Straight after a chapter's opening words, it fills the first one and leaves no gap. */
function withMapFirst(blocks: Block[]): Block[] {
  const map = blocks.findIndex(({ type }) => type === 'map');
  if (map < 0 || blocks[map - 1]?.type === 'heading') return blocks;
  const opening = blocks.findIndex(({ type }) => !['callout', 'paragraph', 'facts'].includes(type));
  return blocks.toSpliced(map, 1).toSpliced(opening, 0, blocks[map]);
}

/** A chapter follows on where there is room for its opening and its map, and else begins a page. */
export function chapterNode(chapter: Chapter, frame: Frame, isAtTop: boolean): Content {
  const { type, width } = frame;
  const heading = { bold: true, fontSize: 15 };
  const title = fullTitle(chapter);
  const number = type.text(`${chapter.number}`, { ...heading, color: palette.accent });
  const words = { ...type.text(title, heading), id: anchorOf(chapter), outline: true, outlineText: title };
  const head = [{ ...beside(number, chapter.number < 10 ? 18 : 27, words, width), marginBottom: 2 }, rule(width)];
  const map = chapter.blocks.find((block) => block.type === 'map');
  const room = map ? 170 + mapHeight(map.scenario, frame) : 220;
  return {
    stack: [withRoomBelow(head, room), { stack: blockNodes(withMapFirst(chapter.blocks), frame), marginTop: 11 }],
    marginTop: isAtTop ? 0 : 28,
  };
}

/** With `linked` off it takes the same room, but points nowhere: for trying page one alone. */
export function contentsNode(chapters: Chapter[], { type, width }: Frame, linked: boolean): Content {
  const body = chapters.map((chapter) => {
    const link = linked ? { linkToDestination: anchorOf(chapter) } : {};
    return [
      type.text(`${chapter.number}`, { color: palette.faintInk }),
      type.text(fullTitle(chapter), link),
      { ...(linked ? { pageReference: anchorOf(chapter) } : { text: '0' }), alignment: 'right' as const },
    ];
  });
  return {
    table: { widths: [16, width - 50, 34], body },
    layout: {
      ...padded(0, 3),
      hLineWidth: (at) => (at > 0 && at < body.length ? 0.5 : 0),
      hLineColor: () => palette.grid,
    },
    fontSize: 9,
    lineHeight: 1,
  };
}
