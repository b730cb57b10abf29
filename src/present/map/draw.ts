import type { Viewport } from '../../model/positions/geometry';
import type { Palette, Tone } from '../palette';
import { drawBasemap } from './basemap';
import { drawGlow, drawHalves, middleOf, widthOf, type Half } from './draw-links';
import { dotsInView, drawCrosses, drawDots, drawNames, isSpeck, type Dot } from './draw-nodes';
import { LabelBoard } from './labels';
import { addCircle, courseOf, nearestOn, type Pen } from './marks';
import { directionKey, type HalfStyle, type MapOverlay } from './overlay';
import type { MapScene } from './scene';

/** What stands out from the rest. Directions are given by `directionKey`. */
export interface MapEmphasis {
  nodes?: ReadonlySet<string>;
  links?: ReadonlySet<string>;
  /** Lights these directions, and fades all others. */
  paths?: ReadonlySet<string>;
  bottleneck?: string;
  /** Lights `paths` without fading the rest. */
  keepsOthers?: boolean;
}

/** A scene with its colours. Work it out once, and draw it at any viewport. */
export interface MapPicture {
  scene: MapScene;
  /** Every direction, with the tightest last so that nothing hides them. */
  directions: { arc: number; key: string; style: HalfStyle }[];
  failedNodes?: ReadonlySet<string>;
}

export interface MapLook {
  view: Viewport;
  palette: Palette;
  /** A CSS font family list. */
  fontFamily: string;
  fontSize?: number;
  emphasis?: MapEmphasis;
  /** Leaves out the basemap and all text: for thumbnails. */
  unlabelled?: boolean;
}

const drawingOrder: Tone[] = ['idle', 'level0', 'level1', 'level2', 'level3', 'level4'];
const MOST_FIGURES = 260;

export function pictureOf(scene: MapScene, overlay?: MapOverlay): MapPicture {
  // Tones that are not levels come last.
  const layers: MapPicture['directions'][] = [...drawingOrder.map(() => []), []];
  scene.links.forEach(({ link }, index) => {
    for (let backward = 0; backward < (link.oneWay ? 1 : 2); backward++) {
      const from = backward ? link.to : link.from;
      const style = overlay?.half(link.id, from) ?? { tone: 'idle' };
      const direction = { arc: 2 * index + backward, key: directionKey(link.id, from), style };
      layers.at(drawingOrder.indexOf(style.tone))!.push(direction);
    }
  });
  return { scene, directions: layers.flat(), failedNodes: overlay?.failedNodes };
}

function halvesInView({ scene, directions }: MapPicture, view: Viewport): (Half & { key: string })[] {
  const courses = scene.links.map((link) => courseOf(scene, view, link));
  const halves: (Half & { key: string })[] = [];
  for (const { arc, key, style } of directions) {
    const course = courses[arc >> 1];
    const { start, end } = course;
    if (Math.max(start.x, end.x) < -20 || Math.min(start.x, end.x) > view.width + 20) continue;
    if (Math.max(start.y, end.y) < -20 || Math.min(start.y, end.y) > view.height + 20) continue;
    halves.push({ arc, key, style, course, link: scene.links[arc >> 1] });
  }
  return halves;
}

function drawAlerts(pen: Pen, board: LabelBoard, halves: Half[], { palette, fontFamily }: MapLook): void {
  const alerts = halves.filter(({ style, course }) => style.alert && course.length >= 24);
  if (alerts.length > 0) pen.font = `700 9px ${fontFamily}`;
  for (const half of alerts) {
    const centre = middleOf(half);
    if (!board.claim(centre, 10, 10)) continue;
    pen.fillStyle = palette[half.style.tone];
    pen.beginPath();
    addCircle(pen, centre, 6);
    pen.fill();
    pen.fillStyle = palette.paper;
    pen.fillText('!', centre.x, centre.y + 0.5);
  }
}

function drawFigures(board: LabelBoard, halves: Half[], inView: Half[], height: number): void {
  if (halves.length === 0) return;
  const courses = [...new Set(inView.map(({ course }) => course))];
  const labelled = halves.filter(({ style, course }) => style.label && course.length >= 30);
  for (const half of labelled.reverse().slice(0, MOST_FIGURES)) {
    const { x, y } = middleOf(half);
    const { along } = half.course;
    board.write(half.style.label!, height, (width) => {
      const gap = widthOf(half) / 2 + (half.style.alert ? 9 : 3);
      const reach = gap + (Math.abs(along.y) * width + Math.abs(along.x) * height) / 2;
      const sides = half.link.lane === 0 ? [-1, 1] : [Math.sign(half.link.lane)];
      // A figure that lay nearer to another link would be read as that link's.
      return sides
        .map((side) => ({ x: x - side * along.y * reach, y: y + side * along.x * reach }))
        .filter((place) => courses.every((course) => course === half.course || nearestOn(course, place).gap > reach));
    });
  }
}

/** Draws the weathermap. The caller clears the background. */
export function drawMap(pen: Pen, picture: MapPicture, look: MapLook): void {
  const { view, palette, fontFamily, fontSize = 11, emphasis = {} } = look;
  const { scene, failedNodes } = picture;
  const { paths } = emphasis;

  const halves = halvesInView(picture, view);
  const lit = paths ? halves.filter(({ key }) => paths.has(key)) : halves;
  const dots = dotsInView(scene, view);
  const onPath = new Set(paths ? lit.flatMap(({ link: { link } }) => [link.from, link.to]) : []);
  const isChosen = ({ id }: Dot): boolean => emphasis.nodes?.has(id) ?? false;
  const chosenFirst = [...dots.filter(isChosen), ...dots.filter((dot) => !isChosen(dot))];
  const bright = paths ? chosenFirst.filter((dot) => onPath.has(dot.id) || isChosen(dot)) : chosenFirst;
  const brightSet = new Set(paths ? bright : []);
  const faded = paths ? dots.filter((dot) => !brightSet.has(dot)) : [];

  const isBottleneck = ({ key }: { key: string }): boolean => key === emphasis.bottleneck;
  const plainDot = { fill: palette.paper, edge: palette.ink, speck: palette.faintInk };
  const chosenDots = dots.filter(isChosen).map((dot) => ({ ...dot, radius: Math.max(3, dot.radius + 1) }));

  pen.save();
  pen.lineJoin = 'round';
  if (scene.geographic && !look.unlabelled) drawBasemap(pen, view, palette);
  if (paths) {
    pen.globalAlpha = emphasis.keepsOthers ? 1 : 0.22;
    drawHalves(pen, halves, palette);
    drawDots(pen, faded, plainDot);
    pen.globalAlpha = 1;
    drawGlow(
      pen,
      lit.filter((half) => !isBottleneck(half)),
      palette.accent,
    );
    drawGlow(pen, lit.filter(isBottleneck), palette.bad);
  }
  if (emphasis.links?.size)
    drawGlow(
      pen,
      halves.filter(({ link }) => emphasis.links!.has(link.link.id)),
      palette.accent,
      palette.paper,
    );
  drawHalves(pen, lit, palette);
  drawDots(pen, bright, plainDot);
  drawDots(pen, chosenDots, { fill: palette.accent, edge: palette.accent, speck: palette.accent });
  if (failedNodes)
    drawCrosses(
      pen,
      dots.filter(({ id }) => failedNodes.has(id)),
      palette.bad,
    );

  if (look.unlabelled) return pen.restore();

  const board = new LabelBoard(pen, view.width, view.height);
  for (const dot of dots) if (!isSpeck(dot)) board.claim(dot, dot.radius * 1.4, dot.radius * 1.4, true);
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  drawAlerts(pen, board, lit, look);
  pen.strokeStyle = palette.paper;
  pen.lineWidth = 3;
  pen.fillStyle = palette.ink;
  // Where nodes are close, smaller names leave more of the links in sight.
  const nameSize = scene.spacing * view.zoom < fontSize * 5 ? fontSize - 1.5 : fontSize;
  pen.font = `500 ${nameSize}px ${fontFamily}`;
  drawNames(board, bright, nameSize);
  pen.fillStyle = palette.faintInk;
  pen.font = `${fontSize - 1}px ${fontFamily}`;
  const roomy = ({ course }: Half): boolean =>
    course.gauge > 5 && Math.min(course.length, scene.spacing * view.zoom) > fontSize * 8;
  drawFigures(board, paths ? lit : lit.filter(roomy), lit, fontSize - 1);
  pen.globalAlpha = 0.6;
  pen.font = `${nameSize}px ${fontFamily}`;
  drawNames(
    board,
    faded.filter((dot) => !isSpeck(dot)),
    nameSize,
  );
  pen.restore();
}
