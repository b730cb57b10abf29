import type { Packed } from '../../api/jobs';

const kinds = { Float64Array, Int32Array, Uint8Array };

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array<ArrayBuffer> };
  if (fromBase64) return fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

type Column = InstanceType<(typeof kinds)[keyof typeof kinds]>;

function withChanges(held: Column, places: Int32Array, values: Column): Column {
  if (places.length === 0) return held;
  const column = held.slice();
  for (let at = 0; at < places.length; at++) column[places[at]] = values[at];
  return column;
}

/** Gives a result its typed arrays back. `held` is the result that the request named in `changesSince`. */
export function unpacked(value: Packed, held?: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if ('base64' in value) {
    const values = new kinds[value.kind as keyof typeof kinds](bytesOf(value.base64 as string).buffer);
    return value.places ? withChanges(held as Column, unpacked(value.places) as Int32Array, values) : values;
  }
  const heldFields = held as Record<string, unknown> | null | undefined;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, unpacked(field, heldFields?.[key])]));
}
