import {
  commonUnit,
  isLikely,
  isMeasured,
  isProduct,
  lacksUnit,
  withUnitOnShow,
  type Measured,
} from '../../model/bare-numbers';
import type { Field, FieldTexts } from '../../model/fields/field';
import { cellText } from '../../present/table';
import { showDialog } from '../state/dialogs.svelte';
import type { GridColumn, RowEdit } from './columns';
import UnitDialog from './UnitDialog.svelte';

const NEIGHBOURS = 50;

function dimensionOf<Row>({ measures, kind }: GridColumn<Row>): Measured | undefined {
  return measures ?? (isMeasured(kind) ? kind : undefined);
}

/** What was typed into a cell that showed `shown`, with the unit that a bare number stands for. */
export function typedWithUnit<Row>(text: string, shown: string, column: GridColumn<Row>, rows: readonly Row[]): string {
  const dimension = dimensionOf(column);
  if (!dimension) return text;
  const neighbours = rows.slice(0, NEIGHBOURS).map((row) => cellText(column, row));
  return withUnitOnShow(text, dimension, shown, neighbours);
}

/**
 * Pasted cells, with a unit on each bare number; undefined if the user backs out. Numbers pasted together share a unit:
 * the one on show if the cells beneath agree on it and no figure leaps, and else the one that the user names.
 */
export async function pastedWithUnits<Row>(edits: RowEdit<Row>[]): Promise<RowEdit<Row>[] | undefined> {
  const bare = edits.flatMap(({ row, cells }) =>
    cells.flatMap((cell) => {
      const [column, text] = cell;
      const dimension = dimensionOf(column);
      if (!dimension || !lacksUnit(text, dimension)) return [];
      return { cell, column, text, dimension, shown: row === null ? '' : cellText(column, row) };
    }),
  );
  const units = new Map<unknown, string>();
  for (const group of Map.groupBy(bare, ({ column }) => column.measures ?? column).values()) {
    const [{ column, dimension, text: example }] = group;
    const onShow = commonUnit(
      group.map(({ shown }) => shown),
      dimension,
    );
    const fits =
      onShow &&
      group.every(
        ({ text, shown }) => isProduct(text) === isProduct(shown) && isLikely(text, onShow, shown, dimension),
      );
    const subject = column.measures ? 'Traffic' : column.header;
    const unit = fits ? onShow : await showDialog(UnitDialog, { subject, dimension, example });
    if (unit === undefined) return undefined;
    for (const { cell } of group) units.set(cell, unit);
  }
  return edits.map(({ row, cells }) => ({
    row,
    cells: cells.map((cell) => (units.has(cell) ? [cell[0], `${cell[1]} ${units.get(cell)}`] : cell)),
  }));
}

type Amend = <Item>(rows: FieldTexts<Item>[]) => FieldTexts<Item>[];

/** Asks for the unit of each pasted column whose header and cells give none. Gives the function that adds them. */
export async function askForUnits<Item>(rows: FieldTexts<Item>[]): Promise<Amend | undefined> {
  const isBare = <Any>({ kind }: Field<Any>, text: string): boolean => isMeasured(kind) && lacksUnit(text, kind);
  const units = new Map<string, string>();
  for (const [field, example] of rows.flat()) {
    if (units.has(field.id) || !isBare(field, example)) continue;
    const unit = await showDialog(UnitDialog, { subject: field.header, dimension: field.kind as Measured, example });
    if (unit === undefined) return undefined;
    units.set(field.id, unit);
  }
  // A column's large numbers are in its unit too.
  const takesUnit = (id: string, text: string): boolean => units.has(id) && /^[\d\s.,x×*]*\d$/i.test(text);
  return (all) =>
    all.map((texts) =>
      texts.map(([field, text]) => [field, takesUnit(field.id, text) ? `${text} ${units.get(field.id)}` : text]),
    );
}
