import type { Packed } from '../../api/jobs';
import { changedPlaces, type NumberColumn as Column } from '../../solver/numeric/changed-places';

/** Past this share of changed elements, they and their places take about as much room as the whole array. */
const MOST_CHANGED = 0.5;

function packedColumn(column: Column): { kind: string; base64: string } {
  const bytes = Buffer.from(column.buffer, column.byteOffset, column.byteLength);
  return { kind: column.constructor.name, base64: bytes.toString('base64') };
}

function packedChanges(column: Column, held: Column): Packed {
  const places = Int32Array.from(changedPlaces(column, held));
  if (places.length > MOST_CHANGED * column.length) return packedColumn(column);
  const values = column.slice(0, places.length);
  for (let at = 0; at < places.length; at++) values[at] = column[places[at]];
  return { ...packedColumn(values), places: packedColumn(places) };
}

/** A result as it crosses to the window. Where the window has `held` one like it, only the changes cross. */
export function packed(value: unknown, held?: unknown): Packed {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value as Packed;
  if (!ArrayBuffer.isView(value)) {
    const heldFields = held as Record<string, unknown> | null | undefined;
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, packed(field, heldFields?.[key])]));
  }
  const column = value as Column;
  const isAlike = held instanceof column.constructor && (held as Column).length === column.length;
  return isAlike ? packedChanges(column, held as Column) : packedColumn(column);
}
