import { createCanvas, SvgExportFlag } from '@napi-rs/canvas';
import { mapImage } from '../output/map';
import type { Writer } from '../output/writer';
import { xmlText } from '../output/xml-text';

const anchors: Record<string, string> = { center: 'middle', right: 'end', end: 'end' };
/** In ems. Not every viewer knows `dominant-baseline`. */
const baselineDrops: Record<string, number> = { top: 0.8, middle: 0.34, bottom: -0.2 };

export const write: Writer = (scenario, choice) => {
  const { width, height, draw, notes } = mapImage(scenario, choice);
  const canvas = createCanvas(width, height, SvgExportFlag.NoPrettyXML);
  const pen = canvas.getContext('2d');

  // Skia would place each letter by itself. Whole texts can be searched and edited, and suit the viewer's fonts.
  const texts: string[] = [];
  const addText = (text: string, x: number, y: number, paint: string): void => {
    const size = Number(/([\d.]+)px/.exec(pen.font)![1]);
    const weight = /\b(bold|[5-9]00) /.exec(pen.font)?.[1] ?? 'normal';
    const place = `x="${x.toFixed(1)}" y="${(y + size * (baselineDrops[pen.textBaseline] ?? 0)).toFixed(1)}"`;
    const look = `text-anchor="${anchors[pen.textAlign] ?? 'start'}" font-size="${size}" font-weight="${weight}"`;
    texts.push(`<text ${place} ${look} ${paint}>${xmlText(text)}</text>`);
  };
  draw(
    Object.assign(pen, {
      fillText: (text: string, x: number, y: number) => addText(text, x, y, `fill="${pen.fillStyle}"`),
      strokeText: (text: string, x: number, y: number) =>
        addText(
          text,
          x,
          y,
          `fill="none" stroke="${pen.strokeStyle}" stroke-width="${pen.lineWidth}" aria-hidden="true"`,
        ),
    }),
  );
  const labels = `<g font-family="Inter, Helvetica, Arial, sans-serif" stroke-linejoin="round">\n${texts.join('\n')}\n</g>`;
  const data = canvas
    .getContent()
    .toString()
    .replace('<svg ', `<svg viewBox="0 0 ${width} ${height}" `)
    .replace(/<\/svg>\s*$/, () => `\n${labels}\n</svg>\n`);
  return { data, notes };
};
