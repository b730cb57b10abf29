import { namedRate, unitValue } from '../quantity';
import { endsInName, findEndColumns, type Cells } from './end-columns';
import { hasAny, sideOf, wayOf, wordSet, wordsOf } from './header-words';
import { headerUnit, matchColumns, parseHeader } from './headers';
import { findLoadColumns, loadColumnOf, loadRoles, type LoadRole } from './load-columns';
import { namesInKnownTable, tableKinds, type ColumnRole } from './roles';
import { statusReader } from './status-words';

export type Columns = Partial<Record<ColumnRole, number>>;

const rateWords = wordSet(
  'capacity speed bandwidth bw cir commit committed cdr shaper shaping policer kapazitat debit',
);
const totalWords = wordSet('total aggregate aggregated agg bundle lag combined gesamt');
const serviceWords = wordSet(
  'cir commit committed cdr contract contracted service subscribed purchased shaper shaping policer',
);
const portWords = wordSet('speed port member each interface line physical bearer access high');
const upWords = wordSet('up upstream upload uplink out tx transmit');
const downWords = wordSet('down downstream download downlink in rx receive');
const metricWords = wordSet('metric cost weight');
const plainWords = wordSet(
  'rate information link circuit if of per side end installed current ab az ba za forward fwd reverse rev back return ' +
    'igp ospf isis is',
);
const knownWords = [rateWords, totalWords, serviceWords, portWords, upWords, downWords, metricWords, plainWords];

/** A header's words without its unit. */
function nameWords(header: string | number): string[] {
  const text = String(header);
  const { unit } = parseHeader(text);
  const unitAt = unit && headerUnit(unit, 'rate') ? text.replace('_s', '/s').lastIndexOf(unit) : -1;
  return wordsOf(unitAt < 0 ? text : text.slice(0, unitAt).replace(/[\s_([]in\s*$/, ''));
}

export const namesTotal = (header: string | number): boolean => hasAny(wordsOf(header), totalWords);

/** SNMP's two speeds have their units by definition. */
export const snmpSpeedUnit = (key: string): number | undefined =>
  key === 'ifhighspeed' ? 1e6 : key === 'ifspeed' ? 1 : undefined;

/** The columns that are still free, for each role to take its own from. */
class Finder {
  readonly columns: Columns;
  readonly words: string[][];

  constructor(
    readonly header: Cells,
    readonly sample: readonly Cells[],
    given: Columns,
  ) {
    this.columns = { ...given };
    this.words = header.map(nameWords);
  }

  free(fits: (found: string[], at: number) => boolean): number[] {
    const taken = new Set(Object.values(this.columns));
    return this.words.flatMap((found, at) => (!taken.has(at) && fits(found, at) ? at : []));
  }

  take(role: ColumnRole, at: number | undefined): void {
    if (at !== undefined && !Object.values(this.columns).includes(at)) this.columns[role] ??= at;
  }

  takeAll(found: Columns): void {
    for (const [role, at] of Object.entries(found)) this.take(role as ColumnRole, at);
  }

  /** The first free column whose words, run together, fit one of the patterns. */
  named(...patterns: RegExp[]): number | undefined {
    return patterns.flatMap((pattern) => this.free((found) => pattern.test(found.join(''))))[0];
  }

  cells(at: number): string[] {
    return this.sample.map((row) => String(row[at] ?? '')).filter((cell) => !/^[-–—]?$/.test(cell));
  }

  holdsFigures(at: number): boolean {
    const cells = this.cells(at);
    return cells.length === 0 || cells.some((cell) => /^[-+(<~−]?[.,]?\d(?!\d{3}-\d\d-|\d?:\d\d)/.test(cell));
  }

  /** Free columns with one of these nouns, and with no word that would make them something else. */
  about(nouns: ReadonlySet<string>): number[] {
    const isKnown = (word: string): boolean => Boolean(sideOf(word)) || knownWords.some((set) => set.has(word));
    return this.free((found) => hasAny(found, nouns) && found.every(isKnown));
  }
}

function takeJoinedEnds(finder: Finder): void {
  const names = finder.free(
    (found, at) =>
      /link|circuit|name|route|span|segment|trunk|path|description/.test(found.join()) &&
      finder.cells(at).some(endsInName),
  );
  const isWhole = (at: number): boolean => finder.cells(at).filter(endsInName).length >= 0.8 * finder.cells(at).length;
  finder.take('ends', names.find(isWhole));
}

function takeLoads(finder: Finder): void {
  if (loadRoles.some((role) => role in finder.columns)) return;
  const among = (fits: (at: number) => boolean): Columns => {
    const columns = new Set(finder.free((_, at) => fits(at) && finder.holdsFigures(at)));
    return findLoadColumns(finder.header.map((cell, at) => (columns.has(at) ? String(cell) : '')));
  };
  const filled = among((at) => finder.cells(at).length > 0);
  // The sample may end before a column's first load.
  finder.takeAll(filled.load === undefined ? { ...among(() => true), ...filled } : filled);
}

function takeCapacities(finder: Finder): void {
  const { words, columns } = finder;
  const worded = finder.about(rateWords);
  const holdsRates = (at: number): boolean => finder.holdsFigures(at) || finder.cells(at).some(namedRate);
  const sure = worded.filter((at) => !loadColumnOf(String(finder.header[at])));
  // Beside better columns of loads, "Transmit bandwidth" is a line's rate.
  const rates = sure.length > 0 ? sure : worded;
  const wayAt = (at: number): ReturnType<typeof wayOf> =>
    wayOf(words[at]) ?? (hasAny(words[at], upWords) ? 'forward' : hasAny(words[at], downWords) ? 'back' : undefined);
  const forward = rates.find((at) => wayAt(at) === 'forward');
  const plain = rates.filter((at) => !wayAt(at) && holdsRates(at));
  const isLimit = (at: number): boolean => hasAny(words[at], totalWords) || hasAny(words[at], serviceWords);
  finder.take('capacity', forward);
  finder.take(
    'reverseCapacity',
    rates.find((at) => wayAt(at) === 'back'),
  );
  finder.take('capacity', finder.named(/^ifhighspeed$/));
  finder.take(
    'capacity',
    plain.find((at) => !isLimit(at) && hasAny(words[at], portWords)),
  );
  finder.take(
    'capacity',
    plain.find((at) => !isLimit(at)),
  );
  if (forward !== undefined)
    finder.take(
      'reverseCapacity',
      plain.find((at) => !isLimit(at)),
    );
  const isRepeat = (at: number): boolean =>
    ['ifspeed', words[columns.capacity!]?.join('')].includes(words[at].join(''));
  const others = plain.filter((at) => !Object.values(columns).includes(at) && !isRepeat(at));
  finder.take('totalCapacity', others.find(isLimit) ?? others[0]);
}

function takeMetrics(finder: Finder): void {
  const metrics = finder.about(metricWords).filter((at) => finder.cells(at).every((cell) => /^\d+(\.0)?$/.test(cell)));
  const wayAt = (at: number): string | undefined =>
    wayOf(finder.words[at]) ?? finder.words[at].map(sideOf).find(Boolean);
  const back = metrics.find((at) => wayAt(at) === 'back' || wayAt(at) === 'second');
  const forward = metrics.find((at) => wayAt(at) === 'forward' || wayAt(at) === 'first');
  // One end's "cost" alone may be money.
  if (back === undefined || (forward === undefined && finder.words[back].includes('cost'))) return;
  finder.take('metric', forward);
  finder.take('reverseMetric', back);
}

function takeCircuit(finder: Finder): void {
  const circuit = finder.named(
    /^(circuit|ckt|cct|leitung|liaison)(id|ref|reference|no|number|name)?$|^cid$/,
    /^(service|carrier|provider)(circuit)?(id|ref|reference)$/,
  );
  if (circuit !== undefined && finder.cells(circuit).length > 0) finder.take('circuit', circuit);
}

function takeStatus(finder: Finder): void {
  const idleRows = (at: number): number =>
    finder.cells(at).filter((cell) => statusReader(finder.header[at])!(cell) === 'inactive').length;
  const statuses = finder.free((found, at) => {
    const read = statusReader(finder.header[at]);
    // A "State" may be Texas.
    return (
      read !== undefined && (found.includes('status') || finder.cells(at).some((cell) => read(cell) !== 'unknown'))
    );
  });
  finder.take('status', statuses.toSorted((a, b) => idleRows(b) - idleRows(a))[0]);
}

/** With no column for it, a type such as `10GBASE-LR` or `T1` gives the capacity. */
function takeNamedRates(finder: Finder): void {
  const isRate = (cell: string): boolean =>
    namedRate(cell) !== undefined || /(^|\()[\d.]+ ?(G|GE|GbE|[MG]bps)\b/i.test(cell);
  const types = finder.free(
    (found, at) => /type|media|service|product|optic|technology/.test(found.join('')) && finder.cells(at).some(isRate),
  );
  finder.take(
    'capacity',
    types.find((at) => finder.cells(at).every(isRate)),
  );
}

const PORT_SPEEDS = [1e8, 1e9, 2.5e9, 1e10, 25e9, 4e10, 5e10, 1e11, 4e11, 8e11];

/** A plain "Capacity" beside a count of members may be one member's or the bundle's. Real port speeds tell which. */
export function bundleReading(header: Cells, rows: readonly Cells[], columns: Columns): 'member' | 'total' | 'unclear' {
  const { capacity, members, totalCapacity, oneWay } = columns;
  if (capacity === undefined || members === undefined || totalCapacity !== undefined) return 'member';
  const title = header[capacity] ?? '';
  // Our own tables give one member's.
  if (oneWay !== undefined || title === 'Capacity (bit/s)' || hasAny(wordsOf(title), portWords)) return 'member';
  const bareUnit = headerUnit(parseHeader(title).unit, 'rate') ?? NaN;
  const bundles = rows.flatMap((row) => {
    const [, figure, unit] = /^([\d.]+) ?([a-z/]*)$/i.exec(String(row[capacity] ?? '')) ?? [];
    const rate = Number(figure) * (unit ? (unitValue(unit, 'rate') ?? NaN) : bareUnit);
    return figure && Number(row[members]) > 1 ? [{ rate, count: Number(row[members]) }] : [];
  });
  const couldBeTotals = bundles.every(({ rate, count }) => PORT_SPEEDS.includes(rate / count));
  const couldBeMembers = bundles.every(({ rate }) => PORT_SPEEDS.includes(rate));
  if (bundles.length === 0 || (couldBeMembers && !couldBeTotals)) return 'member';
  return couldBeTotals && !couldBeMembers ? 'total' : 'unclear';
}

/** What each column of a list of links means, by its header and its first cells. Those `given` stay as they are. */
export function findLinkColumns(header: Cells, sample: readonly Cells[], given: Columns = {}): Columns {
  const finder = new Finder(header, sample, given);
  const { columns } = finder;
  finder.takeAll(findEndColumns(header, sample));
  if (columns.from === undefined && columns.to === undefined) takeJoinedEnds(finder);
  takeLoads(finder);
  if (given.capacity === undefined && given.totalCapacity === undefined) takeCapacities(finder);
  takeMetrics(finder);
  takeCircuit(finder);
  takeStatus(finder);

  // Beside a circuit's id, an "ID" of plain numbers is only the inventory's own key.
  const isRowNumber = (found: string[], at: number): boolean =>
    columns.circuit !== undefined && found.join() === 'id' && finder.cells(at).every((cell) => /^\d+$/.test(cell));
  const free = new Set(finder.free((found, at) => !isRowNumber(found, at)));
  const keys = header.map((cell, at) => (free.has(at) ? parseHeader(cell).key : ''));
  const isOpen = (role: ColumnRole): boolean =>
    !(role in columns) && role !== 'from' && role !== 'to' && !loadRoles.includes(role as LoadRole);
  const roles = tableKinds.links.roles.filter(isOpen);
  finder.takeAll(matchColumns(keys, Object.fromEntries(roles.map((role) => [role, namesInKnownTable(role)]))));

  const count = finder.named(
    /^(member|link|port|circuit|lag)s?(count|qty)$|^(number|no|num|count)(of)?(member|link|port|circuit)s$/,
    /^(lagsize|memberlinks|memberports|links|ports|circuits|qty|quantity|count)$/,
  );
  if (count !== undefined && finder.cells(count).every((cell) => /^\d{1,2}$/.test(cell))) finder.take('members', count);
  if (given.capacity === undefined && bundleReading(header, sample, columns) === 'total') {
    columns.totalCapacity = columns.capacity;
    delete columns.capacity;
  }
  // With nothing else for it, a lone "Max" is the capacity.
  const isLoneMax = /^max(imum)?$/.test(finder.words[columns.load!]?.join() ?? '') && given.load === undefined;
  if (isLoneMax && (columns.capacity ?? columns.totalCapacity) === undefined) delete columns.load;
  if (columns.totalCapacity === undefined) takeNamedRates(finder);
  if (columns.to === undefined)
    finder.take('description', finder.named(/descr(iption)?$|alias$/, /^(comments?|caption)$/));
  return columns;
}
