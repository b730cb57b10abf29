import { createCanvas, SvgExportFlag, type SKRSContext2D, type SvgCanvas } from '@napi-rs/canvas';
import type { Typesetter } from './typesetter';

/** How far below the given y the baseline lies, in ems of Inter. */
const baselineDrops: Record<string, number> = { top: 0.8, hanging: 0.73, middle: 0.34, bottom: -0.2 };
const alignmentShares: Record<string, number> = { center: 0.5, right: 1, end: 1 };

/**
 * The pieces of a run that are placed one by one, from left to right. The SVG reader drops spaces at either end of
 * a text and knows no right-to-left phrase, and Inter would join `->` into an arrow and `3x4` into a product.
 */
function piecesOf(run: string): string[] {
  const words = run.split(/(\u00a0)/);
  if (/[\p{sc=Hebrew}\p{sc=Arabic}]/u.test(run)) words.reverse();
  return words.flatMap((word) => word.split(/(^ +|[<>] *|(?<=\d ?)x *)/)).filter((piece) => piece !== '');
}

const escaped = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

function currentFont({ font }: SKRSContext2D): { size: number; bold: boolean } {
  return { size: Number(/([\d.]+)px/.exec(font)![1]), bold: /\b(bold|[6-9]00) /.test(font) };
}

/** Skia would write a circle as over a hundred curves. One for each quarter turn is as round, and far smaller. */
function addArc(
  this: SKRSContext2D,
  x: number,
  y: number,
  radius: number,
  from: number,
  to: number,
  back = false,
): void {
  const turn = 2 * Math.PI;
  const ahead = back ? from - to : to - from;
  const sweep = (back ? -1 : 1) * (ahead >= turn ? turn : ((ahead % turn) + turn) % turn);
  const pieces = Math.ceil(Math.abs(sweep) / (turn / 4) - 1e-9);
  const handle = (4 / 3) * Math.tan(sweep / pieces / 4);
  const point = (angle: number, along = 0): [number, number] => [
    x + radius * (Math.cos(angle) - along * Math.sin(angle)),
    y + radius * (Math.sin(angle) + along * Math.cos(angle)),
  ];
  this.lineTo(...point(from));
  for (let piece = 0; piece < pieces; piece++) {
    const [start, end] = [piece, piece + 1].map((step) => from + (sweep * step) / pieces);
    this.bezierCurveTo(...point(start, handle), ...point(end, -handle), ...point(end));
  }
}

/**
 * Gives `draw` a canvas, and returns what it drew as SVG. Skia draws the shapes. Text is taken aside and set in our own
 * fonts, so that it is searchable and the same on every machine; it lies above all shapes.
 */
export function drawnAsSvg(type: Typesetter, width: number, height: number, draw: (canvas: SvgCanvas) => void): string {
  const canvas = createCanvas(Math.round(width), Math.round(height), SvgExportFlag.NoPrettyXML);
  const pen = canvas.getContext('2d');
  const texts: string[] = [];

  const widthOf = (text: string): number => {
    const { size, bold } = currentFont(pen);
    return type.width(text, size, bold);
  };
  const startOf = (text: string, x: number, y: number): [left: number, baseline: number] => [
    x - (alignmentShares[pen.textAlign] ?? 0) * widthOf(text),
    y + (baselineDrops[pen.textBaseline] ?? 0) * currentFont(pen).size,
  ];

  Object.assign(pen, {
    arc: addArc,
    measureText: (text: unknown) => ({ width: widthOf(String(text)) }),
    fillText(given: unknown, x: number, y: number) {
      const { size, bold } = currentFont(pen);
      const { a, b, c, d, e, f } = pen.getTransform();
      const look = `font-size="${size}" font-weight="${bold ? 'bold' : 'normal'}" fill="${pen.fillStyle}"`;
      const [left, baseline] = startOf(String(given), x, y);
      let advance = 0;
      for (const { text, font } of type.runs(String(given), bold))
        for (const piece of piecesOf(text)) {
          const place = `transform="matrix(${[a, b, c, d, e, f].join(' ')})" x="${left + advance}" y="${baseline}"`;
          texts.push(`<text ${place} font-family="${font}" ${look}>${escaped(piece)}</text>`);
          advance += widthOf(piece);
        }
    },
    // Text is stroked only for a halo. A pale plate does that job, and a search finds the text once.
    strokeText(text: string, x: number, y: number) {
      const { size } = currentFont(pen);
      const [left, baseline] = startOf(text, x, y);
      pen.save();
      pen.globalAlpha *= 0.78;
      pen.fillStyle = pen.strokeStyle;
      pen.fillRect(left - 1, baseline - 0.84 * size, widthOf(text) + 2, 1.04 * size);
      pen.restore();
    },
  });

  draw(Object.assign(canvas, { getContext: () => pen }));
  return canvas
    .getContent()
    .toString()
    .replace(/<\/svg>\s*$/, () => `${texts.join('')}</svg>`);
}
