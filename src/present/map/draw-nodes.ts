import { toScreen, type Point, type Viewport } from '../../model/positions/geometry';
import { shortened } from '../format';
import type { LabelBoard } from './labels';
import { addCircle, addLine, nodeRadius, type Pen } from './marks';
import type { MapScene } from './scene';

/** A node that is in view. */
export interface Dot extends Point {
  id: string;
  name: string;
  radius: number;
  sides: Point[];
}

const MOST_NAMES = 260;
/** Far out, names would hide the network itself, so only this many specks get one. */
const MOST_NAMED_SPECKS = 12;
const LONGEST_NAME = 28;

export const isSpeck = ({ radius }: Dot): boolean => radius < 2.2;

export function dotsInView(scene: MapScene, view: Viewport): Dot[] {
  const dots: Dot[] = [];
  for (const node of scene.labelOrder) {
    const { x, y } = toScreen(view, scene.points[node]);
    if (x < -10 || y < -10 || x > view.width + 10 || y > view.height + 10) continue;
    const { id, name } = scene.nodes[node];
    dots.push({ x, y, id, name: name || id, radius: nodeRadius(scene, view, node), sides: scene.labelSides[node] });
  }
  return dots;
}

export function drawDots(pen: Pen, dots: Dot[], colours: { fill: string; edge: string; speck: string }): void {
  pen.fillStyle = colours.speck;
  for (const { x, y, radius } of dots.filter(isSpeck))
    pen.fillRect(x - radius * 0.8, y - radius * 0.8, radius * 1.6, radius * 1.6);
  pen.fillStyle = colours.fill;
  pen.strokeStyle = colours.edge;
  for (const dot of dots) {
    if (isSpeck(dot)) continue;
    pen.lineWidth = Math.min(2, dot.radius / 2.6);
    pen.beginPath();
    addCircle(pen, dot, dot.radius);
    pen.fill();
    pen.stroke();
  }
}

export function drawCrosses(pen: Pen, dots: Dot[], colour: string): void {
  pen.strokeStyle = colour;
  pen.lineWidth = 2.5;
  pen.beginPath();
  for (const { x, y, radius } of dots) {
    const reach = radius + 3;
    for (const slope of [-reach, reach]) addLine(pen, { x: x - reach, y: y - slope }, { x: x + reach, y: y + slope });
  }
  pen.stroke();
}

export function drawNames(board: LabelBoard, dots: Dot[], height: number): void {
  let written = 0;
  let specksLeft = dots.length > 150 ? MOST_NAMED_SPECKS : Infinity;
  for (const dot of dots.slice(0, 3 * MOST_NAMES)) {
    if (isSpeck(dot) && specksLeft-- <= 0) continue;
    const { x, y, name, radius, sides } = dot;
    const rise = radius + height / 2 + 4;
    const reach = radius + 7;
    const text = shortened(name, LONGEST_NAME);
    const places = (width: number): Point[] =>
      sides.map((side) => ({ x: x + side.x * (reach + width / 2), y: y + side.y * rise }));
    if (board.write(text, height, places) && ++written >= MOST_NAMES) return;
  }
}
