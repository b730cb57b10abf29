import { readPasted } from '../../present/delimited';
import { CellRange } from './cell-range.svelte';
import { copiedText, pastedEdits } from './clipboard';
import { filterRows, sortRows, type GridColumn, type RowEdit, type Sorting } from './columns';

export interface GridProps<Row> {
  /** Its accessible name, and the name of its export. */
  label: string;
  columns: GridColumn<Row>[];
  /** In the order that they have until the user sorts: worst first. */
  rows: readonly Row[];
  /** Needed for `selected`, and for editing. */
  key?: (row: Row) => string;
  selected?: readonly string[];
  /** The rows under the cursor or the chosen block. */
  onselect?: (rows: Row[]) => void;
  /** Enter or a double click on a cell that is not editable. */
  onopen?: (row: Row) => void;
  /** Applies the edits as one step. What it throws is shown in place. */
  onedit?: (edits: RowEdit<Row>[]) => void;
  /** Gets the first look at a paste, and returns true if it has dealt with it. */
  onpaste?: (cells: string[][]) => boolean;
  ondelete?: (rows: Row[]) => void;
  /** Dims the computed columns. */
  stale?: boolean;
}

/** Past this, holding the order would cost more than the edit; the cursor still follows its row. */
const MOST_ROWS_HELD = 20_000;

/** A grid's order, filter, chosen cells and edits. It knows nothing of pixels. */
export class GridModel<Row> {
  query = $state('');
  sorting = $state.raw<Sorting | null>(null);
  editing = $state.raw<{ initial: string; typed: boolean } | null>(null);
  /** While the user edits, rows hold their places, though new figures would reorder them. */
  private heldOrder = $state.raw<Map<string, number> | null>(null);
  readonly range = new CellRange(() => ({ rows: this.rows.length, columns: this.props.columns.length }));

  readonly rows: readonly Row[] = $derived.by(() => {
    const { columns, rows, key } = this.props;
    const { heldOrder, sorting } = this;
    const kept = filterRows(rows, columns, this.query);
    if (heldOrder && key) {
      // A row whose key was edited takes the place that has come free.
      const present = new Set(rows.map(key));
      const freed = [...heldOrder].filter(([id]) => !present.has(id)).map(([, place]) => place);
      return sortRows(
        kept,
        { id: 'mark', header: '', value: (row) => heldOrder.get(key(row)) ?? freed.shift() },
        false,
      );
    }
    return sorting && columns[sorting.column] ? sortRows(kept, columns[sorting.column], sorting.descending) : kept;
  });

  constructor(private readonly getProps: () => GridProps<Row>) {}

  get props(): GridProps<Row> {
    return this.getProps();
  }

  get chosenRows(): Row[] {
    return this.range.rows.map((row) => this.rows[row]);
  }

  /** Ascending, descending, then back to the table's own order. */
  sortBy(column: number): void {
    const same = this.sorting?.column === column;
    this.sorting = same && this.sorting!.descending ? null : { column, descending: same };
    this.heldOrder = null;
  }

  releaseOrder(): void {
    this.heldOrder = null;
  }

  /** False if the cell under the cursor is not editable. */
  beginEdit(typed?: string): boolean {
    const { cursor } = this.range;
    const column = cursor && this.props.columns[cursor.column];
    if (!column?.editText || !this.props.onedit || !this.rows[cursor!.row]) return false;
    this.holdOrder();
    this.editing = { initial: typed ?? column.editText(this.rows[cursor!.row]), typed: typed !== undefined };
    return true;
  }

  /** What is typed goes to every chosen row of the cursor's column. */
  commit(text: string): void {
    const column = this.props.columns[this.range.cursor!.column];
    this.props.onedit?.(this.chosenRows.map((row) => ({ row, cells: [[column, text]] })));
  }

  /** Deletes the chosen rows; or, where rows cannot be deleted, empties the chosen cells. */
  erase(): void {
    const { ondelete, onedit, columns } = this.props;
    if (this.range.rows.length === 0) return;
    if (ondelete) ondelete(this.chosenRows);
    else onedit?.(pastedEdits([['']], { columns, rows: this.rows }, this.range));
  }

  copy(): string {
    const columns = this.range.columns.map((column) => this.props.columns[column]);
    return copiedText(columns, this.chosenRows, this.range.isEverything);
  }

  paste(text: string): void {
    const cells = readPasted(text);
    if (cells.length === 0 || this.props.onpaste?.(cells) || !this.props.onedit) return;
    this.holdOrder();
    this.props.onedit(pastedEdits(cells, { columns: this.props.columns, rows: this.rows }, this.range));
  }

  private holdOrder(): void {
    const { key } = this.props;
    if (key && this.rows.length <= MOST_ROWS_HELD)
      this.heldOrder = new Map(this.rows.map((row, place) => [key(row), place]));
  }
}
