import { createCanvas } from '@napi-rs/canvas';
import { mapImage } from '../output/map';
import type { Writer } from '../output/writer';

/** Pixels to each of the drawing's, so that it stays sharp on dense screens and on paper. */
const DENSITY = 2;

export const write: Writer = (scenario, choice) => {
  const { width, height, draw, notes } = mapImage(scenario, choice);
  const canvas = createCanvas(width * DENSITY, height * DENSITY);
  const pen = canvas.getContext('2d');
  pen.scale(DENSITY, DENSITY);
  draw(pen);
  return { data: canvas.toBuffer('image/png'), notes };
};
