export interface CellPlace {
  row: number;
  column: number;
}

const span = (a: number, b: number): number[] =>
  Array.from({ length: Math.abs(a - b) + 1 }, (_, at) => Math.min(a, b) + at);

/** The block of cells that is chosen in a grid: from an anchor to the cursor. */
export class CellRange {
  anchor = $state.raw<CellPlace | null>(null);
  cursor = $state.raw<CellPlace | null>(null);

  constructor(private readonly size: () => { rows: number; columns: number }) {}

  get rows(): number[] {
    return this.cursor ? span(this.anchor!.row, this.cursor.row).filter((row) => row < this.size().rows) : [];
  }

  get columns(): number[] {
    return this.cursor ? span(this.anchor!.column, this.cursor.column).filter((at) => at < this.size().columns) : [];
  }

  get isWholeRows(): boolean {
    return this.columns.length === this.size().columns;
  }

  get isEverything(): boolean {
    return this.isWholeRows && this.rows.length === this.size().rows;
  }

  holds(row: number, column: number): boolean {
    const { anchor, cursor } = this;
    if (!anchor || !cursor) return false;
    return (row - anchor.row) * (row - cursor.row) <= 0 && (column - anchor.column) * (column - cursor.column) <= 0;
  }

  moveTo(row: number, column: number, extend = false): void {
    const { rows, columns } = this.size();
    if (rows === 0) return this.clear();
    this.cursor = { row: Math.max(0, Math.min(rows - 1, row)), column: Math.max(0, Math.min(columns - 1, column)) };
    if (!extend || !this.anchor) this.anchor = this.cursor;
  }

  /** Moves as a spreadsheet does for this key. False if it is not a key that moves. */
  moveBy(key: string, { extend, far, pageRows }: { extend: boolean; far: boolean; pageRows: number }): boolean {
    const step = far ? Infinity : 1;
    const moves: Record<string, [rows: number, columns: number] | undefined> = {
      ArrowUp: [-step, 0],
      ArrowDown: [step, 0],
      ArrowLeft: [0, -step],
      ArrowRight: [0, step],
      PageUp: [-pageRows, 0],
      PageDown: [pageRows, 0],
      Home: [far ? -Infinity : 0, -Infinity],
      End: [far ? Infinity : 0, Infinity],
    };
    const move = moves[key];
    if (!move) return false;
    if (this.cursor) this.moveTo(this.cursor.row + move[0], this.cursor.column + move[1], extend);
    else this.moveTo(0, 0);
    return true;
  }

  takeWholeRows(): void {
    if (!this.anchor || !this.cursor) return;
    this.anchor = { row: this.anchor.row, column: this.size().columns - 1 };
    this.cursor = { row: this.cursor.row, column: 0 };
  }

  takeEverything(): void {
    this.moveTo(Infinity, Infinity);
    this.moveTo(0, 0, true);
  }

  clear(): void {
    this.anchor = null;
    this.cursor = null;
  }
}
