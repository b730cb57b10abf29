import { hasAny, sideOf, wayOf, wordSet, wordsOf } from './header-words';
import { headerUnit, parseHeader } from './headers';

/** From the worst guide to the busy hour, to the best. */
const statistics = ['mean', 'unstated', 'peak', 'percentile'] as const;

/** What the header of a column of measured loads says. */
export interface LoadColumn {
  /** As seen from the end that measured it. */
  direction: 'out' | 'in' | 'both';
  /** Measured at the row's second end, as `Z Tx` is. */
  atFarEnd: boolean;
  /** A utilisation, unless a cell carries a rate's unit. */
  isShare: boolean;
  statistic: (typeof statistics)[number];
  /** What 1 is worth in bit/s, where the header says. */
  unit?: number;
  isPackets: boolean;
  /** Bytes with no "per second": a counter or a volume, and no rate. */
  isVolume: boolean;
}

/** A link's two directions, the same as counted at its second end, and one load for both. */
export const loadRoles = ['measured', 'reverseMeasured', 'farIn', 'farOut', 'load'] as const;
export type LoadRole = (typeof loadRoles)[number];

const outward = wordSet(
  'out outbound outgoing output egress tx xmit transmit transmitted sent up upstream upload ausgehend sortant salida',
);
const inward = wordSet(
  'in inbound incoming input ingress rx recv rcv receive received down downstream download eingehend entrant entrada',
);
const shareNouns = 'occupancy occupation ocupacion ocupacao auslastung';
const namedShares = wordSet(shareNouns);
const shares = wordSet(`% percent pct perc util utilisation utilization utilizacion fill ${shareNouns}`);
const nouns = wordSet('load loads traffic throughput verkehr trafic trafico carga');
/** These name a load only among words that all fit one: "Ports used" is none. */
const vagueNouns = wordSet(
  'demand offered usage used utilised utilized consumption fill measured peak forward reverse',
);
const peaks = wordSet('peak max maximum highest spitze pic');
const means = wordSet('avg average mean median mittel moyenne');
const packets = wordSet('pps kpps mpps packets packet pkts pkt frames fps');
const bytes = wordSet('octets bytes byte volume');
const capacities = wordSet('speed capacity cir commit committed');
const bandwidths = wordSet('bandwidth bw');
const fillers = wordSet(
  'if hc th p pc percentile ile busy hour bh rate bitrate current last total link port interface circuit side end of ' +
    'per s sec second bit bits bps kbps mbps gbps tbps kbit mbit gbit tbit kb mb gb k m g ps data daily weekly monthly',
);
/** Other things that have a direction, a peak or a percentile. */
const otherMatters = wordSet(
  'error errors err discard discards drop drops loss crc power dbm optical light cpu memory mem delay latency rtt ' +
    'jitter ms date time since status state class type profile balancing balance growth forecast threshold limit ' +
    'target allowed policy cost price metric weight min minimum free spare available availability remaining ' +
    'charge fee headroom sla engineering id name broadcast multicast',
);

const RATE_UNIT =
  /(?<![a-z])(?:[kmgt]i?)?(?:bits?|bytes?|octets?|b)(?: ?\/ ?s(?:ec)?|ps|[ _]per[ _]sec(?:ond)?)(?![a-z])/i;

function unitOf(header: string, found: string[]): number | undefined {
  const stated = headerUnit(parseHeader(header).unit, 'rate');
  const inside = RATE_UNIT.exec(header.replace(/([a-z])([KMGT][Bb])/, '$1 $2'))?.[0].replaceAll('_', ' ');
  if (stated ?? inside) return stated ?? headerUnit(inside, 'rate');
  if (found.includes('bps')) return 1;
  if (!/\b(rate|s|sec|second)\b/.test(found.join(' '))) return undefined;
  if (found.includes('octets') || found.includes('bytes')) return 8;
  return found.includes('bits') ? 1 : undefined;
}

const IN_UNIT = /(?<=\S) in (?=%|[kKMGT]?b(it|ps))/;
const PERCENTILE = /\b(9\d(\.\d+)? (th|percentile|pct|pc|p)|p 9\d|95|percentile|busy hour|bh)\b/;

function statisticOf(found: string[]): LoadColumn['statistic'] {
  if (PERCENTILE.test(found.join(' '))) return 'percentile';
  if (hasAny(found, peaks)) return 'peak';
  return hasAny(found, means) ? 'mean' : 'unstated';
}

function directionOf(found: string[]): Pick<LoadColumn, 'direction' | 'atFarEnd'> {
  const way = wayOf(found);
  if (way) return { direction: way === 'forward' ? 'out' : 'in', atFarEnd: false };
  const sides = found.filter((word) => word !== 'to' && !outward.has(word) && !inward.has(word)).map(sideOf);
  const atFarEnd = sides.includes('second');
  const isOut = hasAny(found, outward);
  if (isOut !== hasAny(found, inward)) return { direction: isOut ? 'out' : 'in', atFarEnd };
  // "Load A" and "Load B" are what each end sends.
  return !isOut && sides.some(Boolean) ? { direction: 'out', atFarEnd } : { direction: 'both', atFarEnd: false };
}

const knownWords = [
  outward,
  inward,
  shares,
  nouns,
  vagueNouns,
  peaks,
  means,
  packets,
  bytes,
  bandwidths,
  capacities,
  fillers,
];
const isKnown = (word: string): boolean =>
  /^\d/.test(word) || sideOf(word) !== undefined || Boolean(wayOf([word])) || knownWords.some((set) => set.has(word));

/** Reads a header such as `In 95th (Mbps)`, `Tx`, `A→B` or `Utilisation %`. Undefined if it names no load. */
export function loadColumnOf(header: string): LoadColumn | undefined {
  // The "in" of "Load in Mbit/s" is no direction, while that of "Traffic In Mbps" or "Traffic in (Mbps)" is.
  const bare = header
    .replace(/([([])in /i, '$1')
    .replace(/(?<=\S) in (?=%|[kMGT]?bit)/, ' ')
    .replace(/(?<=(?<!p)9\d) ?%(?!ile)/i, 'th')
    .replace(/\b\d+[ -]?min(ute)?s?\b/i, '')
    .replace(/\(speed\)/i, '');
  const found = wordsOf(bare);
  const statistic = statisticOf(found);
  const unit = unitOf(bare, found);
  const { direction, atFarEnd } = directionOf(found);
  const isShare = unit === undefined && hasAny(found, shares);
  const isNamed =
    hasAny(found, nouns) ||
    statistic === 'percentile' ||
    found.some((word) => word.startsWith('util') || namedShares.has(word));
  if (hasAny(found, otherMatters) || (hasAny(found, capacities) && !isNamed && !found.includes('used')))
    return undefined;

  const isCounted = found.some((word) => (outward.has(word) || inward.has(word)) && !sideOf(word));
  const isByEnds = (wayOf(found) !== undefined && found.length > 1) || found.some((word) => /^(in|e)gress$/.test(word));
  const isLineRate = hasAny(found, bandwidths) && (!isCounted || found.some((word) => /^(up|down)/.test(word)));
  const isSummary =
    (hasAny(found, vagueNouns) && (!isLineRate || !wayOf(found))) ||
    hasAny(found, means) ||
    (statistic === 'peak' && !isLineRate);
  const isImplied = isSummary || ((isCounted || isByEnds) && !isLineRate);
  if (!isNamed && !(isImplied && found.every(isKnown))) return undefined;
  const isVolume = unit === undefined && !isShare && (hasAny(found, bytes) || /\b[KMGT]i?B\b/.test(bare));
  return { direction, atFarEnd, isShare, statistic, unit, isPackets: hasAny(found, packets), isVolume };
}

export function loadRoleOf({ direction, atFarEnd }: LoadColumn): LoadRole {
  if (direction === 'both') return 'load';
  if (atFarEnd) return direction === 'out' ? 'farOut' : 'farIn';
  return direction === 'out' ? 'measured' : 'reverseMeasured';
}

/**
 * The best column for each direction: a percentile before a peak, a peak before a mean, a rate before a utilisation.
 * Of equals the last counts, since months run from left to right.
 */
export function findLoadColumns(headers: readonly string[]): Partial<Record<LoadRole, number>> {
  const best = new Map<LoadRole, { at: number; rank: number }>();
  // "Traffic in Mbps" is a direction only beside a "Traffic out Mbps".
  const hasOut = headers.some((header) => loadColumnOf(header)?.direction === 'out');
  headers.forEach((header, at) => {
    const found = wordsOf(header);
    const isInward = hasOut && !hasAny(found, outward) && !wayOf(found);
    const column = loadColumnOf(header.replace(IN_UNIT, isInward ? ' rx ' : ' '));
    if (!column || column.isPackets || column.isVolume) return;
    const isUsual = found.includes('95');
    const rank =
      statistics.indexOf(column.statistic) +
      (isUsual ? 0.5 : 0) +
      (column.isShare ? 0 : 0.25) +
      (column.unit ? 0.1 : 0);
    const role = loadRoleOf(column);
    if (rank >= (best.get(role)?.rank ?? 0)) best.set(role, { at, rank });
  });
  const { load, ...directed } = Object.fromEntries(best);
  // Beside "Load back", a plain "Load" is the way out.
  const back = directed.reverseMeasured?.at;
  if (load && !directed.measured && wayOf(wordsOf(headers[back] ?? '')))
    return { measured: load.at, reverseMeasured: back };
  const directedRank = Math.max(-1, ...Object.values(directed).map(({ rank }) => Math.floor(rank)));
  if (load && Math.floor(load.rank) > directedRank) return { load: load.at };
  return Object.fromEntries(Object.entries(directed).map(([role, { at }]) => [role, at]));
}
