export const ROW_HEIGHT = 28;

/** Browsers cannot scroll an element much taller than this, so a longer table scrolls faster instead. */
const TALLEST = 20_000_000;
const SPARE_ROWS = 3;

/** Which rows of a long grid are on screen. Only those are in the page. */
export class RowWindow {
  scrollTop = $state(0);
  /** Of the scrolling element, header included. */
  height = $state(0);

  constructor(private readonly count: () => number) {}

  get fullHeight(): number {
    return Math.min(TALLEST, this.count() * ROW_HEIGHT);
  }

  get pageRows(): number {
    return Math.max(1, Math.floor(this.height / ROW_HEIGHT) - 1);
  }

  get indices(): number[] {
    const length = Math.min(this.count() - this.first, this.pageRows + 2 * SPARE_ROWS);
    return Array.from({ length }, (_, at) => this.first + at);
  }

  /** How far down the first of `indices` is drawn. */
  get offset(): number {
    return this.first * ROW_HEIGHT - this.scrollTop * (this.speed - 1);
  }

  shows(row: number): boolean {
    return this.indices.includes(row);
  }

  reveal(scroller: HTMLElement, row: number): void {
    const lowest = (row + 2) * ROW_HEIGHT - scroller.clientHeight;
    scroller.scrollTop = Math.min(row * ROW_HEIGHT, Math.max(lowest, scroller.scrollTop * this.speed)) / this.speed;
    this.scrollTop = scroller.scrollTop;
  }

  private get speed(): number {
    const body = this.height - ROW_HEIGHT;
    return this.fullHeight < TALLEST ? 1 : (this.count() * ROW_HEIGHT - body) / (TALLEST - body);
  }

  private get first(): number {
    const top = Math.floor((this.scrollTop * this.speed) / ROW_HEIGHT);
    return Math.max(0, Math.min(top, this.count() - this.pageRows) - SPARE_ROWS);
  }
}
