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

/** Gives a result its typed arrays back. */
export function unpacked(value: Packed): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if ('base64' in value) return new kinds[value.kind as keyof typeof kinds](bytesOf(value.base64 as string).buffer);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, unpacked(field)]));
}
