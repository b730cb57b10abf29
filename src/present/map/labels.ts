import type { Point } from '../../model/positions/geometry';
import type { Pen } from './marks';

const CELL = 4;

/** Writes labels only where nothing has been written yet, so that they never pile up. */
export class LabelBoard {
  private readonly columns: number;
  private readonly rows: number;
  private readonly taken: Uint8Array;

  constructor(
    private readonly pen: Pen,
    width: number,
    height: number,
  ) {
    this.columns = Math.ceil(width / CELL) + 1;
    this.rows = Math.ceil(height / CELL) + 1;
    this.taken = new Uint8Array(this.columns * this.rows);
  }

  /** Takes the box around `centre` if it is free and on the board, or in any case with `force`. */
  claim(centre: Point, width: number, height: number, force = false): boolean {
    const left = Math.floor((centre.x - width / 2) / CELL);
    const right = Math.floor((centre.x + width / 2) / CELL);
    const top = Math.floor((centre.y - height / 2) / CELL);
    const bottom = Math.floor((centre.y + height / 2) / CELL);
    if (left < 0 || top < 0 || right >= this.columns || bottom >= this.rows) return false;
    for (let row = top; row <= bottom && !force; row++)
      for (let column = left; column <= right; column++) if (this.taken[row * this.columns + column]) return false;
    for (let row = top; row <= bottom; row++)
      this.taken.fill(1, row * this.columns + left, row * this.columns + right + 1);
    return true;
  }

  /** Writes `text`, with a halo, at the first free one of the places that `centres` gives for its width. */
  write(text: string, height: number, centres: (width: number) => Point[]): boolean {
    const { width } = this.pen.measureText(text);
    const centre = centres(width).find((place) => this.claim(place, width + 5, height));
    if (!centre) return false;
    this.pen.strokeText(text, centre.x, centre.y);
    this.pen.fillText(text, centre.x, centre.y);
    return true;
  }
}
