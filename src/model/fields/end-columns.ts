import { hasAny, sideOf, wordSet, wordsOf, type Side } from './header-words';
import { matchColumns, parseHeader } from './headers';
import { synonyms } from './roles';

export type Cells = readonly (string | number)[];

export interface EndColumns {
  from?: number;
  to?: number;
  fromPort?: number;
  toPort?: number;
}

/** What a header names of a link's end. The kinds that can be nodes come first, the likeliest ahead. */
const kinds = ['device', 'site', 'end', 'label', 'address', 'port'] as const;

interface EndPart {
  at: number;
  side?: Side;
  kind: (typeof kinds)[number];
  /** Its words but for the side, which its partner at the other end shares. */
  noun: string;
  isId: boolean;
}

const nouns = {
  port: wordSet('port interface intf intrfce iface if int ifname portid schnittstelle'),
  device: wordSet(
    'device dev router host hostname node switch sysname sys system equipment ne chassis gerat knoten equipement',
  ),
  site: wordSet('site pop location loc city town facility clli dc office building station standort ville'),
  address: wordSet('address addr ip'),
};
const fillers = wordSet(
  'side end point endpoint of circuit cable connected id name code termination term lldp cdp seite',
);
const firstEnds = wordSet('1 left spoke branch child');
const secondEnds = wordSet('2 right hub parent');
const isNoun = (word: string): boolean => Object.values(nouns).some((set) => set.has(word));

function partOf(found: string[], at: number): EndPart | undefined {
  const sideIn = (word: string): Side | undefined =>
    sideOf(word) ?? (firstEnds.has(word) ? 'first' : secondEnds.has(word) ? 'second' : undefined);
  const sides = new Set(found.flatMap((word) => sideIn(word) ?? []));
  if (sides.size > 1 || !found.every((word) => sideIn(word) ?? (fillers.has(word) || isNoun(word)))) return undefined;
  const [side] = sides;
  const named = (['port', 'address', 'device', 'site'] as const).find((kind) => hasAny(found, nouns[kind]));
  // A lone "A" or "2" may be a node's name in a first row of data.
  if (!named && (!side || found.every((word) => word.length === 1 || word === 'left' || word === 'right')))
    return undefined;
  const isLabel = found.includes('termination') || (found.includes('side') && found.includes('name'));
  return {
    at,
    side,
    kind: named ?? (isLabel ? 'label' : 'end'),
    noun: found.filter((word) => !sideIn(word)).join(),
    isId: found.includes('id'),
  };
}

export const namesEndPart = (header: string | number): boolean => partOf(wordsOf(header), 0) !== undefined;

function partsOf(header: Cells): EndPart[] {
  // pandas tells a repeated header by ".1".
  const spelt = header.map((cell) => wordsOf(String(cell).replace(/\.1$/, '')));
  const parts = spelt.flatMap((found, at) => partOf(found, at) ?? []);
  for (const same of Map.groupBy(parts, ({ at }) => spelt[at].join()).values())
    if (same.length === 2 && !same[0].side) {
      same[0].side = 'first';
      same[1].side = 'second';
    }
  // CDP and LLDP call the neighbour "Device ID" or "System name", beside a "Local interface".
  const hasLocalPort = parts.some(({ kind, side }) => kind === 'port' && side === 'first');
  if (hasLocalPort && !parts.some(({ side }) => side === 'second'))
    for (const part of parts)
      if (/^(device id|system name|sys ?name|port id)$/.test(spelt[part.at].join(' '))) part.side = 'second';
  return parts.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || Number(a.isId) - Number(b.isId));
}

const DATE_OR_NUMBER =
  /^([\d.,]+|\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}([T ].*)?|\d{1,2}:\d\d.*|(\d{1,2}[- ])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-. ]+(\d{1,2},? )?\d{2,4})$/i;
const isDate = (cell: string | number): boolean => !isName(cell) && !/^[\d,]*\.?\d*$/.test(String(cell));
const isName = (cell: string | number): boolean =>
  !DATE_OR_NUMBER.test(String(cell)) || /^\d+(\.\d+){3}$/.test(String(cell));

type Pair = [from: number, to: number];

/** Lower is better: names before dates and numbers, and then columns that tell a row's two ends apart. */
function faultOf([from, to]: Pair, sample: readonly Cells[]): number {
  const whole = sample.filter((row) => (row[from] ?? '') !== '' && (row[to] ?? '') !== '');
  const named = [from, to].filter((at) => whole.filter((row) => isName(row[at])).length >= whole.length / 2).length;
  const apart = whole.filter((row) => row[from] !== row[to]).length;
  if (apart === 0) return 3;
  // A name at one end and a number at the other are of two kinds.
  return [1, 2, 0][named] + (apart < 0.8 * sample.length ? 1 - apart / sample.length : 0);
}

function pieceCount([from, to]: Pair, sample: readonly Cells[]): number {
  const pieces = sample.reduce<Set<unknown>[]>((found, row) => {
    const { met = [], other = [] } = Object.groupBy(found, (piece) =>
      piece.has(row[from]) || piece.has(row[to]) ? 'met' : 'other',
    );
    return [...other, new Set([row[from], row[to], ...met.flatMap((piece) => [...piece])])];
  }, []);
  return pieces.length;
}

/** Devices are the nodes, unless the list leaves out what joins them within a site. */
function pairsOf(parts: EndPart[], usual: Pair[], sample: readonly Cells[]): Pair[] {
  const nodes = parts.filter(({ kind }) => kind !== 'port');
  const firsts = nodes.filter(({ side }) => side === 'first');
  const plain = nodes.filter(({ side }) => !side);
  const pairs = nodes.flatMap((second) => {
    const isAlike = ({ kind }: EndPart): boolean => kind === second.kind;
    const first =
      firsts.find((part) => isAlike(part) && part.noun === second.noun) ??
      firsts.find(isAlike) ??
      firsts[0] ??
      plain.find(isAlike) ??
      plain[0];
    return second.side === 'second' && first ? [{ pair: [first.at, second.at] as Pair, kind: second.kind }] : [];
  });
  const [devices, sites] = ['device', 'site'].map((wanted) => pairs.find(({ kind }) => kind === wanted)?.pair);
  const all = [...usual, ...pairs.map(({ pair }) => pair)];
  return devices && sites && pieceCount(devices, sample) > pieceCount(sites, sample) ? [sites, ...all] : all;
}

function portsOf(parts: EndPart[], ends: EndColumns): EndColumns {
  const free = parts.filter(({ at }) => at !== ends.from && at !== ends.to);
  const areSites = parts.some(({ at, kind }) => at === ends.to && kind === 'site');
  // Two devices of one site may use the same port's name.
  if (areSites && free.some(({ kind, side }) => kind === 'device' && side)) return {};
  const on = (side?: Side): number | undefined =>
    (['port', 'label'] as const)
      .map((kind) => free.find((part) => part.side === side && part.kind === kind))
      .find(Boolean)?.at;
  const fromPort = on('first') ?? on(undefined);
  const near = free.find(({ at }) => at === fromPort);
  const alike = free.find(({ side, kind, noun }) => side === 'second' && kind === near?.kind && noun === near.noun);
  return { fromPort, toPort: alike?.at ?? on('second') };
}

const BETWEEN_ENDS = [/\s*(?:<[-=]*>|[-=]*>|[↔⇄→–—]|--)\s*|\s+(?:-|to|\/)\s+|_to_/i, /-/];

/** The two ends in a link's name, such as `London - Paris` or `ash1<>elm1`. */
export function endsInName(name: string): string[] | undefined {
  const parts = BETWEEN_ENDS.map((mark) => name.split(mark)).find(({ length }) => length > 1);
  return parts?.length === 2 && parts.every((part) => /\p{L}/u.test(part)) ? parts : undefined;
}

/** The columns of a row's two ends and their ports. With no second end, `from` is a port list's device. */
export function findEndColumns(header: Cells, sample: readonly Cells[]): EndColumns {
  const parts = partsOf(header);
  const keys = header.map((cell) => parseHeader(cell).key);
  const usual = matchColumns(keys, { from: synonyms.from, to: synonyms.to });
  const pairs = pairsOf(
    parts,
    usual.from === undefined || usual.to === undefined ? [] : [[usual.from, usual.to]],
    sample,
  );
  const holdsDates = (at: number | undefined): boolean =>
    sample.filter((row) => isDate(row[at!] ?? '')).length > sample.length / 2;
  if (holdsDates(usual.from) && holdsDates(usual.to)) Object.assign(usual, { from: undefined, to: undefined });
  const [best] = pairs
    .filter((pair) => !pair.every(holdsDates))
    .toSorted((a, b) => faultOf(a, sample) - faultOf(b, sample));
  const device = parts.find(({ kind, side }) => kind === 'device' && side !== 'second')?.at;
  const ends = best ? { from: best[0], to: best[1] } : { from: usual.from ?? device, to: usual.to };
  const found = Object.entries({ ...ends, ...portsOf(parts, ends) });
  return Object.fromEntries(found.filter(([, at]) => at !== undefined));
}
