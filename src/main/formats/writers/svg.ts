import { canvasToSvg, type PlacedText, type TextSetter } from '../../svg-canvas';
import { mapImage } from '../output/map';
import type { Writer } from '../output/writer';
import { xmlText } from '../output/xml-text';

const anchors: Record<number, string> = { 0: 'start', 0.5: 'middle', 1: 'end' };

function element({ text, x, baseline, transform, alignment, size, weight }: PlacedText, paint: string): string {
  const place = `x="${x.toFixed(1)}" y="${baseline.toFixed(1)}"${transform} text-anchor="${anchors[alignment]}"`;
  return `\n<text ${place} font-size="${size}" font-weight="${weight}" ${paint}>${xmlText(text)}</text>`;
}

/** Anchored texts can be edited, and suit whichever font the viewer has. */
const setter: TextSetter = {
  fill: (text, { fillStyle }) => element(text, `fill="${fillStyle}"`),
  halo: (text, { strokeStyle, lineWidth }) =>
    element(
      text,
      `fill="none" stroke="${strokeStyle}" stroke-width="${lineWidth}" stroke-linejoin="round" aria-hidden="true"`,
    ),
};

export const write: Writer = (scenario, choice) => {
  const { width, height, draw, notes } = mapImage(scenario, choice);
  const svg = canvasToSvg(width, height, setter, (canvas) => draw(canvas.getContext('2d')));
  const root = `<svg viewBox="0 0 ${width} ${height}" font-family="Inter, Helvetica, Arial, sans-serif" `;
  return { data: `${svg.replace('<svg ', root)}\n`, notes };
};
