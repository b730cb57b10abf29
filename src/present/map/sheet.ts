import type { Scenario } from '../../model/scenario';
import type { Palette } from '../palette';
import { drawMap, pictureOf } from './draw';
import type { Pen } from './marks';
import type { Legend, MapOverlay } from './overlay';
import { fitViewport, sceneOf } from './scene';

export interface SheetLook {
  width: number;
  height: number;
  palette: Palette;
  fontFamily: string;
  fontSize?: number;
}

function drawLegend(pen: Pen, legend: Legend, { width, height, palette, fontFamily, fontSize = 11 }: SheetLook): void {
  const swatch = fontSize * 1.4;
  const gap = fontSize * 0.45;
  const y = height - fontSize * 1.2;
  pen.font = `${fontSize}px ${fontFamily}`;
  const widths = legend.entries.map(({ label }) => swatch + gap + pen.measureText(label).width + fontSize);
  const titleWidth = pen.measureText(legend.title).width + fontSize;
  let x = (width - widths.reduce((sum, part) => sum + part, titleWidth - fontSize)) / 2;
  pen.textAlign = 'left';
  pen.textBaseline = 'middle';
  pen.fillStyle = palette.ink;
  pen.fillText(legend.title, x, y);
  x += titleWidth;
  legend.entries.forEach(({ tone, label, dashed }, at) => {
    pen.fillStyle = palette[tone];
    for (const [from, length] of dashed
      ? [
          [0, 0.4],
          [0.6, 0.4],
        ]
      : [[0, 1]])
      pen.fillRect(x + from * swatch, y - fontSize / 4, length * swatch, fontSize / 2);
    pen.fillStyle = palette.faintInk;
    pen.fillText(label, x + swatch + gap, y);
    x += widths[at];
  });
}

/** The whole map on its paper, with the legend beneath: for the PDF and for image files. */
export function drawMapSheet(pen: Pen, scenario: Scenario, overlay: MapOverlay | undefined, look: SheetLook): void {
  const { width, height, palette, fontSize = 11 } = look;
  const scene = sceneOf(scenario);
  pen.fillStyle = palette.paper;
  pen.fillRect(0, 0, width, height);
  const view = fitViewport(scene, width, height - (overlay?.legend ? fontSize * 2.4 : 0), fontSize * 2.6);
  drawMap(pen, pictureOf(scene, overlay), { ...look, view });
  if (overlay?.legend) drawLegend(pen, overlay.legend, look);
}
