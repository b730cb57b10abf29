import { cellText } from '../../present/table';
import { theme } from '../state/theme.svelte';
import type { GridColumn } from './columns';

const SAMPLED_ROWS = 60;
const PADDING = 18;
const FIRST_INDENT = 4;
const ICON = 20;
const TAG_PADDING = 15;
const WIDEST = 280;

const pen = document.createElement('canvas').getContext('2d')!;
const measured = new Map<string, number>();

function textWidth(text: string, font: string): number {
  const key = `${font} ${text}`;
  if (!measured.has(key)) {
    if (measured.size > 20_000) measured.clear();
    pen.font = `${font} ${theme.fontFamily}`;
    measured.set(key, pen.measureText(text).width);
  }
  return measured.get(key)!;
}

/** The least width of each column in pixels: enough for its header and its first rows. */
export function widthsOf<Row>(columns: GridColumn<Row>[], rows: readonly Row[]): number[] {
  const sample = rows.slice(0, SAMPLED_ROWS);
  return columns.map((column, index) => {
    if (column.width) return column.width;
    const { header, certainty, mood } = column;
    // Tabular digits all take the room of a wide one.
    const texts = new Set(sample.map((row) => cellText(column, row).slice(0, 60).replace(/\d/g, '4')));
    const cells = Math.max(0, ...[...texts].map((text) => textWidth(text, '12.5px'))) + (mood ? ICON : 0);
    const title = textWidth(header, '500 11.5px') + (certainty ? textWidth(certainty, '10px') + TAG_PADDING : 0);
    return Math.ceil(Math.min(WIDEST, Math.max(36, title, cells))) + PADDING + (index === 0 ? FIRST_INDENT : 0);
  });
}
