import { statedPoint, type Viewport } from '../../model/positions/geometry';
import type { Palette } from '../palette';
import { coastlines, type Outline } from './coastlines';
import { addLine, type Pen } from './marks';

const DEGREE = statedPoint({ id: '', lon: 1, lat: 0 }, true)!.x;
/** The coasts are good to a few kilometres, so they fade out as a degree grows from the first width to the second. */
const FADES_BETWEEN_PIXELS = [500, 1000];
/** Points nearer than this many pixels to the last one are left out. */
const FINEST = 2;

/** A bit for each side of the view that a point lies beyond. */
const sidesBeyond = ({ width, height }: Viewport, x: number, y: number): number =>
  (x < 0 ? 1 : 0) | (x > width ? 2 : 0) | (y < 0 ? 4 : 0) | (y > height ? 8 : 0);

function addOutline(pen: Pen, view: Viewport, outline: Outline): void {
  const { box } = outline;
  const { zoom } = view;
  const corners = [
    sidesBeyond(view, box.left * zoom + view.x, box.top * zoom + view.y),
    sidesBeyond(view, box.right * zoom + view.x, box.bottom * zoom + view.y),
  ];
  const isSpeck = (box.right - box.left + box.bottom - box.top) * zoom < 2 * FINEST;
  if (corners[0] & corners[1] || isSpeck) return;

  const points = outline.points();
  let lastX = NaN;
  let lastY = NaN;
  let lastSides = 0;
  for (let at = 0; at < points.length; at++) {
    const x = points[at].x * zoom + view.x;
    const y = points[at].y * zoom + view.y;
    const sides = sidesBeyond(view, x, y);
    const next = points[at + 1];
    // Where a point and both its neighbours are beyond one side, the view is the same without it.
    const isUnseen =
      next &&
      lastSides & sides &&
      lastSides & sides & sidesBeyond(view, next.x * zoom + view.x, next.y * zoom + view.y);
    if (isUnseen || (next && Math.abs(x - lastX) + Math.abs(y - lastY) < FINEST)) continue;
    if (at === 0) pen.moveTo(x, y);
    else pen.lineTo(x, y);
    lastX = x;
    lastY = y;
    lastSides = sides;
  }
}

/** Longitudes may run from −360° to 360°, so the world is drawn three times side by side. */
function addOutlines(pen: Pen, view: Viewport, outlines: Outline[]): void {
  pen.beginPath();
  for (const turns of [-1, 0, 1]) {
    const turned = { ...view, x: view.x + turns * 360 * DEGREE * view.zoom };
    for (const outline of outlines) addOutline(pen, turned, outline);
  }
}

/** Sea, land and borders, quiet enough to leave the links' colours alone. The land is the paper. */
export function drawBasemap(pen: Pen, view: Viewport, palette: Palette): void {
  const [clear, gone] = FADES_BETWEEN_PIXELS;
  const strength = Math.min(1, (gone - DEGREE * view.zoom) / (gone - clear));
  if (!(strength > 0)) return;
  const { land, borders } = coastlines();
  const { width, height } = view;
  pen.save();
  pen.beginPath();
  addLine(pen, { x: 0, y: 0 }, { x: width, y: 0 }, { x: width, y: height }, { x: 0, y: height });
  pen.clip();
  pen.globalAlpha = strength;
  pen.fillStyle = palette.sea;
  pen.fillRect(0, 0, width, height);
  pen.globalAlpha = 1;
  pen.fillStyle = palette.paper;
  addOutlines(pen, view, land);
  pen.fill();
  pen.globalAlpha = strength;
  pen.strokeStyle = palette.grid;
  pen.lineWidth = 1;
  addOutlines(pen, view, borders);
  pen.stroke();
  pen.restore();
}
