import { headerUnit } from '../../../model/fields/headers';
import {
  loadColumnOf,
  loadRoleOf,
  loadRoles,
  type LoadColumn,
  type LoadRole,
} from '../../../model/fields/load-columns';
import { InputError, quote } from '../../../model/input-error';
import { parseQuantity } from '../../../model/quantity';
import { someOf, warning, type DraftLink, type Load, type Note } from '../draft';
import type { Cell } from './grid';
import { FIGURE_PAIR, isUnknown, NO_NAME, type RowReader } from './row-reader';

/** Reads the measured loads of a table's rows. */
export class LoadCells {
  private readonly roles: LoadRole[];
  /** The directions in each cell of a column such as `In/Out`. */
  private readonly pairedRoles?: LoadRole[];
  private readonly kinds = new Map<LoadRole, LoadColumn | undefined>();

  constructor(private readonly row: RowReader) {
    this.roles = loadRoles.filter((role) => row.columns[role] !== undefined);
    for (const role of this.roles) this.kinds.set(role, loadColumnOf(row.title(role)));
    const halves = row
      .title('load')
      .split('/', 2)
      .flatMap((half) => loadColumnOf(half) ?? [])
      .map(loadRoleOf);
    if (halves.includes('measured') && halves.includes('reverseMeasured')) this.pairedRoles = halves;
    const packets = this.roles.find((role) => this.kinds.get(role)?.isPackets);
    if (packets) throw packetsFault(row.title(packets));
  }

  read(): DraftLink['loads'] {
    if (this.roles.length === 0) return undefined;
    if (this.pairedRoles) return this.row.read('load', (cell, column) => this.pairIn(cell, column));
    return Object.fromEntries(
      this.roles.map((role) => [role, this.row.read(role, (cell, column) => this.loadIn(cell, column, role))]),
    );
  }

  private pairIn(cell: Cell, column: number): DraftLink['loads'] {
    const [, first, firstUnit, second, unit] = FIGURE_PAIR.exec(String(cell)) ?? [];
    if (!second) return { load: this.loadIn(cell, column, 'load') };
    const texts = [`${first} ${firstUnit || unit}`.trim(), `${second} ${unit}`.trim()];
    return Object.fromEntries(this.pairedRoles!.map((role, at) => [role, this.loadIn(texts[at], column, 'load')]));
  }

  private loadIn(cell: Cell, column: number, role: LoadRole): Load | undefined {
    if (isUnknown(cell) || (typeof cell === 'string' && cell !== '#DIV/0!' && NO_NAME.test(cell))) return undefined;
    const { numbers, headers } = this.row.table;
    // Monitors write "4.5 Gbps (45%)" and "< 0.01 Mbit/s".
    const value = numbers.numberOrText(
      typeof cell === 'string' ? cell.replace(/^[<~] ?|(?<=\S) ?\(.*%\)$/g, '') : cell,
    );
    if (parseFloat(String(value)) < 0) throw new InputError('a load cannot be negative');
    if (typeof value === 'string') return statedLoad(value);
    const { isShare = false, unit = headerUnit(headers[column]?.unit, 'rate') } = this.kinds.get(role) ?? {};
    if (isShare || headers[column]?.unit === '%') return { figure: value, unit: '%' };
    const beside = unit === undefined ? this.row.unitBeside(column) : undefined;
    return beside ? statedLoad(`${value} ${beside}`) : { figure: value, unit };
  }

  /** Settles what whole columns mean, and says which were taken. */
  finish(links: DraftLink[], notes: Note[]): void {
    const { row, roles } = this;
    const figures = links.flatMap((link) =>
      Object.values(link.loads ?? {}).flatMap((load) => (load && 'figure' in load ? [{ load, link }] : [])),
    );
    if (!links.some(({ loads = {} }) => Object.values(loads).some(Boolean))) return;
    const titles = roles.map((role) => row.title(role));
    notes.push(`The measured loads come from ${someOf(titles, 4)}.`);
    if (roles.some((role) => role !== 'load') && titles.some((title) => /in|out|[rt]x|up|down/i.test(title)))
      notes.push("Out, Tx and Up run from a row's first end; In, Rx and Down run towards it.");
    if (roles.every((role) => this.kinds.get(role)?.statistic === 'mean'))
      notes.push(warning('The loads are averages, which are lower than the busy hour. A 95th percentile is safer'));
    readFractions(figures, titles, notes);
    borrowUnit(figures, row, notes);
  }
}

interface Figure {
  load: Extract<Load, { figure: number }>;
  link: DraftLink;
}

function statedLoad(text: string): Load {
  // Cisco's txload and rxload are so many parts in 255.
  if (/^\d+ ?\/ ?255$/.test(text)) return { share: parseInt(text) / 255 };
  return text.endsWith('%') ? { share: parseQuantity(text, 'number') } : { bitsPerSecond: parseQuantity(text, 'rate') };
}

export const countsPackets = (title: string): boolean => /(?<![a-z])([km]?pps|packets?|pkts?)(?![a-z])/i.test(title);

export const packetsFault = (title: string): InputError =>
  new InputError(`${quote(title)} counts packets (pps), whose sizes are not known; export the traffic in bit/s`);

/** Utilisations that all lie near or below 1 are shares, unless the header says %. */
function readFractions(figures: Figure[], titles: string[], notes: Note[]): void {
  const shares = figures.filter(({ load }) => load.unit === '%').map(({ load }) => load);
  if (!shares.some(({ figure }) => figure > 0) || shares.some(({ figure }) => figure > 1.5)) return;
  const saysPercent = titles.some((title) => /%|perc|pct/i.test(title));
  if (saysPercent)
    return void notes.push(warning('No utilisation is above 1.5 %. If 1 stands for a full link, write them in %'));
  for (const load of shares) load.unit = 'share';
  notes.push(warning('The utilisations were read as shares, so that 0.5 is 50 %', 'loadUnit'));
}

/** Loads with no unit take the capacity's, where that makes them fit and they cannot be percentages. */
function borrowUnit(figures: Figure[], row: RowReader, notes: Note[]): void {
  const { unit: name } = row.table.headers[row.columns.capacity ?? row.columns.totalCapacity ?? -1] ?? {};
  const unit = headerUnit(name, 'rate');
  const bare = figures.filter(({ load }) => load.unit === undefined);
  if (unit === undefined || bare.length === 0) return;
  const shares = bare.flatMap(({ load, link: { capacity, totalCapacity = capacity, members = 1 } }) =>
    typeof totalCapacity === 'object' ? (load.figure * unit) / (totalCapacity.bitsPerSecond * members) : [],
  );
  const busiest = shares.reduce((most, share) => Math.max(most, share), 0);
  const couldBePercent = bare.every(({ load }) => load.figure <= 100) && busiest < 0.2;
  if (busiest > 1.5 || busiest < 0.01 || couldBePercent) return;
  for (const { load } of bare) load.unit = unit;
  notes.push(warning(`The loads have no unit, and were read as ${name}, like the capacities`, 'loadUnit'));
}
