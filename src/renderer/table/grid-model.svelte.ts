import { InputError } from '../../model/input-error';
import { readPasted } from '../../present/delimited';
import { cellText } from '../../present/table';
import { keysText } from '../actions/shortcuts';
import { CellRange } from './cell-range.svelte';
import { copiedText, isOwnCopy, pastedEdits } from './clipboard';
import { filterRows, sortRows, type GridColumn, type RowEdit, type Sorting } from './columns';
import { pastedWithUnits, typedWithUnit } from './units';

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
    const { initial, typed } = this.editing!;
    const cursorRow = this.rows[this.range.cursor!.row];
    const full = typedWithUnit(text, typed ? cellText(column, cursorRow) : initial, column, this.rows);
    // A long figure is rounded for editing, and must not change by being looked at.
    const rows = this.chosenRows.filter((row) => column.editText!(row) !== text);
    if (rows.length > 0) this.props.onedit?.(rows.map((row) => ({ row, cells: [[column, full]] })));
  }

  deleteRows(): void {
    if (this.range.rows.length > 0) this.props.ondelete?.(this.chosenRows);
  }

  /** Empties the chosen cells. Rows go only where they are chosen whole. */
  erase(): void {
    const { ondelete, onedit, columns } = this.props;
    if (this.range.rows.length === 0 || !onedit) return;
    if (ondelete && this.range.isWholeRows) return this.deleteRows();
    this.holdOrder();
    try {
      onedit(pastedEdits([['']], { columns, rows: this.rows }, this.range));
    } catch (error) {
      if (!(error instanceof InputError) || !ondelete) throw error;
      throw new InputError(`This cannot be emptied. To delete the row, press ${keysText('Mod+Delete')}.`);
    }
  }

  copy(): string {
    const columns = this.range.columns.map((column) => this.props.columns[column]);
    return copiedText(columns, this.chosenRows, this.range.isEverything);
  }

  async paste(text: string): Promise<void> {
    const cells = readPasted(text);
    if (cells.length === 0 || this.props.onpaste?.(cells) || !this.props.onedit) return;
    this.holdOrder();
    const laidOut = pastedEdits(cells, { columns: this.props.columns, rows: this.rows }, this.range);
    const edits = isOwnCopy(text) ? laidOut : await pastedWithUnits(laidOut);
    if (edits) this.props.onedit(edits);
  }

  private holdOrder(): void {
    const { key } = this.props;
    if (key && this.rows.length <= MOST_ROWS_HELD)
      this.heldOrder = new Map(this.rows.map((row, place) => [key(row), place]));
  }
}
