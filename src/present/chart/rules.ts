import type { Plugin } from 'chart.js';
import type { Palette } from '../palette';
import type { ChartSpec } from './spec';

/** Draws a chart's labelled reference lines. */
export function rulesPlugin(
  rules: NonNullable<ChartSpec['rules']>,
  { palette, fontFamily, fontSize = 11 }: { palette: Palette; fontFamily: string; fontSize?: number },
): Plugin {
  return {
    id: 'rules',
    afterDatasetsDraw({ ctx: pen, chartArea: { left, right, top, bottom }, scales }) {
      pen.save();
      pen.font = `${fontSize}px ${fontFamily}`;
      pen.fillStyle = palette.faintInk;
      pen.strokeStyle = palette.faintInk;
      pen.lineWidth = 1;
      pen.textBaseline = 'bottom';
      pen.setLineDash([3, 3]);
      let upright = 0;
      for (const { axis, value, label } of rules) {
        const at = scales[axis].getPixelForValue(value);
        if (!(at >= (axis === 'x' ? left : top) - 1 && at <= (axis === 'x' ? right : bottom) + 1)) continue;
        pen.beginPath();
        pen.moveTo(axis === 'x' ? at : left, axis === 'x' ? top : at);
        pen.lineTo(axis === 'x' ? at : right, axis === 'x' ? bottom : at);
        pen.stroke();
        const fitsAfter = axis === 'x' && at + pen.measureText(label).width + 8 < right;
        pen.textAlign = fitsAfter ? 'left' : 'right';
        if (axis === 'x') pen.fillText(label, at + (fitsAfter ? 4 : -4), top + ++upright * (fontSize + 3));
        else pen.fillText(label, right - 4, at - top < fontSize + 4 ? at + fontSize + 4 : at - 2);
      }
      pen.restore();
    },
  };
}
