import { words } from './table';

/** A header's words in lower case: `ifInOctets_rate` is if, in, octets, rate, and `A→B` is a, to, b. */
export function wordsOf(header: string | number): string[] {
  const spaced = String(header)
    .slice(0, 200)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\b(\w+) ?(?:<-+|←) ?(\w+)/g, '$2 to $1')
    .replace(/<-*>|↔|⇄/g, ' both ')
    .replace(/[-=]*>|[→⇒➔]/g, ' to ')
    .replace(/%ile/gi, ' percentile ')
    .replace(/%/g, ' % ')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})(?<!Bps|Bit|Byt)/gu, '$1 $2')
    .replace(/(\p{L})(\d)/gu, '$1 $2');
  return spaced.toLowerCase().match(/\d+(?:\.\d+)?|\p{L}+|%/gu) ?? [];
}

export const wordSet = (list: string): ReadonlySet<string> => new Set(words(list));

export const hasAny = (found: readonly string[], wanted: ReadonlySet<string>): boolean =>
  found.some((word) => wanted.has(word));

export type Side = 'first' | 'second';

const firstSide = wordSet('a from source src origin originating local near head headend ingress start');
const secondSide = wordSet(
  'b z to destination dest dst target terminating remote rem far neighbor neighbour nbr peer tail tailend egress',
);

export const sideOf = (word: string): Side | undefined =>
  firstSide.has(word) ? 'first' : secondSide.has(word) ? 'second' : undefined;

const FORWARD = /\b(forward|fwd|a ?(to |2 |to)?[bz]|(source|src) (to )?(destination|dest|dst|target)|from to)\b/;
const BACK =
  /\b(reverse|rev|back|backward|bwd|return|[bz] ?(to |2 |to)?a|(destination|dest|dst|target) (to )?(source|src)|to from)\b/;

/** The direction that a header names by the link's ends, as `A-B`, `Z→A` and `reverse` do. */
export function wayOf(found: readonly string[]): 'forward' | 'back' | undefined {
  const text = found.join(' ');
  if (BACK.test(text)) return 'back';
  return FORWARD.test(text) ? 'forward' : undefined;
}
