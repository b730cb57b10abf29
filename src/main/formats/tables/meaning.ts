import type { ImportFile, TableChoice } from '../../../api/files';
import { findEndColumns } from '../../../model/fields/end-columns';
import { findLinkColumns } from '../../../model/fields/link-columns';
import { findLoadColumns, loadColumnOf, loadRoles } from '../../../model/fields/load-columns';
import { statusReader } from '../../../model/fields/status-words';
import { headerUnit, keyOf, matchColumns, type Header } from '../../../model/fields/headers';
import {
  tableKinds,
  eitherAmount,
  namesInKnownTable,
  synonyms,
  type ColumnRole,
  type TableKind,
} from '../../../model/fields/roles';
import { InputError, quote } from '../../../model/input-error';
import { defined } from '../assemble/ids';
import { someOf, warning, type Note } from '../draft';
import type { Cell } from './grid';
import { isCorner, isNumeric, nameIn, namesAxis, type Layout } from './layout';
import { directionIn } from './row-directions';

export interface Meaning extends TableChoice {
  unclear: boolean;
  notes: Note[];
}

export interface Clues {
  layout: Layout;
  headers: Header[];
  /** The table's first rows. */
  sample: Cell[][];
  /** The names of the sheet and the file. */
  names: string[];
  demandsOnly: boolean;
  expectsDemands: boolean;
}

type Columns = TableChoice['columns'];

/** For longer names, such as "Installed capacity 2027". */
const amountWords = { capacity: /capacit|speed/, rate: /traffic|demand/ };
const LARGEST_IGP_METRIC = 2 ** 24;

/** Turns the headers or numbers that were typed on a command line into columns; undefined if one is not there. */
export function typedColumns(typed: ImportFile['columns'], header: Cell[], headers: Header[]): Columns | undefined {
  const columns: Columns = {};
  for (const [role, name] of Object.entries(typed ?? {})) {
    const named = header.findIndex((cell, at) => [keyOf(String(cell)), headers[at].key].includes(keyOf(name)));
    const column = named >= 0 ? named : /^[1-9]\d*$/.test(name) ? Number(name) - 1 : undefined;
    if (column === undefined) return undefined;
    columns[role as ColumnRole] = column;
  }
  return columns;
}

function namedKind({ layout, names }: Clues): TableKind | undefined {
  for (const name of [...layout.titles, ...names]) {
    const links = /link|topolog|circuit|edge/i.test(name);
    const demands = /demand|traffic|matri|flow/i.test(name);
    if (links !== demands) return links ? 'links' : 'demands';
  }
  return undefined;
}

/** Loads by direction or in %, ports, and lines' rates under any name are what only links have. */
function showsLinks({ layout: { header }, sample, expectsDemands }: Clues): boolean {
  const { measured, reverseMeasured, load } = findLoadColumns(header.map(String));
  const { capacity, fromPort, circuit, totalCapacity, reverseCapacity, reverseMetric } = findLinkColumns(
    header,
    sample,
  );
  return (
    (measured !== undefined && reverseMeasured !== undefined) ||
    (load !== undefined && capacity !== undefined && !expectsDemands) ||
    Boolean(loadColumnOf(String(header[load ?? measured ?? -1] ?? ''))?.isShare) ||
    (fromPort !== undefined && sample.some((row) => /[a-z/]/i.test(String(row[fromPort] ?? '')))) ||
    (circuit ?? totalCapacity ?? reverseCapacity ?? reverseMetric) !== undefined
  );
}

function listKind(found: Columns, typed: Columns, clues: Clues): [kind: TableKind, unclear: boolean] {
  if (typed.rate !== undefined || typed.capacity !== undefined)
    return [typed.rate === undefined ? 'links' : 'demands', false];
  if (loadRoles.some((role) => role in typed) || 'totalCapacity' in typed) return ['links', false];
  const keys = clues.headers.map(({ key }) => key);
  const hasEither = keys.some((key) => eitherAmount.includes(key));
  if (clues.demandsOnly)
    return [found.capacity !== undefined && found.rate === undefined && !hasEither ? 'links' : 'demands', false];
  const namesLinks = keys.some((key) => /^(link|circuit|edge)(id|name|index)?$/.test(key));
  const [speaksOfLinks, speaksOfDemands] = [amountWords.capacity, amountWords.rate].map((words) =>
    keys.some((key) => words.test(key)),
  );
  if (
    (found.capacity ?? found.metric ?? found.length) !== undefined ||
    namesLinks ||
    speaksOfLinks ||
    showsLinks(clues)
  )
    return ['links', false];
  const namesDemands = keys.some((key) => /^(demand|flow)(id|name)?$/.test(key));
  if (
    speaksOfDemands ||
    namesDemands ||
    found.subscribers !== undefined ||
    (found.rate !== undefined && keys[found.rate] !== 'rate' && !hasEither)
  )
    return ['demands', false];
  if (!clues.sample.some((row) => row.some((cell, at) => at !== found.from && at !== found.to && isNumeric(cell))))
    return [namedKind(clues) ?? (found.rate === undefined ? 'links' : 'demands'), false];
  const likely = clues.expectsDemands || (found.rate !== undefined && !hasEither) ? 'demands' : 'links';
  return [namedKind(clues) ?? likely, true];
}

function findColumns(kind: TableKind, typed: Columns, clues: Clues): Columns {
  const { layout, sample } = clues;
  const columns =
    kind === 'links' ? findLinkColumns(layout.header, sample, typed) : findOtherColumns(kind, typed, clues);
  // "East" and "West" are no directions that can be obeyed.
  const { direction, ...others } = columns;
  const isDirection = (row: Cell[]): boolean =>
    directionIn(row[direction!] ?? '', nameIn(row[columns.from!]), nameIn(row[columns.to!])) !== undefined;
  return 'direction' in typed || sample.some(isDirection) ? columns : others;
}

function findOtherColumns(kind: TableKind, chosen: Columns, { layout, headers, sample }: Clues): Columns {
  const { from, to } = findEndColumns(layout.header, sample);
  const status = layout.header.findIndex((title, at) =>
    sample.some((row) => statusReader(title)?.(row[at] ?? '') === 'inactive'),
  );
  const known = kind === 'demands' ? defined({ from, to, status: status < 0 ? undefined : status }) : {};
  const typed = { ...known, ...chosen };
  const taken = new Set(Object.values(typed));
  // A column headed "Demand" holds either the rates or the names.
  const holdsNames = (at: number): boolean =>
    !sample.some((row) => isNumeric(row[at])) ||
    headers.some(({ unit }, other) => other !== at && !headers[at].unit && headerUnit(unit, 'rate'));
  const keys = headers.map(({ key }, at) =>
    taken.has(at) ? '' : key === 'demand' && sample.length > 0 && holdsNames(at) ? 'name' : key,
  );
  const names = tableKinds[kind].roles.map((role) => [
    role,
    role in typed || role === 'from' || role === 'to' ? [] : namesInKnownTable(role),
  ]);
  return { ...matchColumns(keys, Object.fromEntries(names)), ...typed };
}

/** Fills in the amount and the metric from columns whose names alone do not settle it. */
function guessColumns(meaning: Meaning, { layout, headers, sample }: Clues): void {
  const { kind, columns, notes } = meaning;
  const isFree = (at: number): boolean =>
    !Object.values(columns).includes(at) && sample.some((row) => isNumeric(row[at]));
  const free = (): number[] => headers.flatMap((_, at) => (isFree(at) ? at : []));
  const take = (role: ColumnRole, at: number): void => {
    columns[role] = at;
    meaning.unclear = true;
    notes.push(warning(`The column ${quote(String(layout.header[at]))} was taken as the ${role}`, 'columns'));
  };
  const isSpareLoad = (at: number): boolean =>
    loadRoles.some((role) => role in columns) && loadColumnOf(String(layout.header[at])) !== undefined;
  const amount = kind === 'links' ? 'capacity' : 'rate';
  if ((columns[amount] ?? columns.totalCapacity ?? columns.rateEach) === undefined) {
    const rates = free().filter((at) => headerUnit(headers[at].unit, 'rate') && !/^(m|mi)$/.test(headers[at].unit!));
    const candidates =
      kind === 'demands'
        ? rates.length > 0
          ? rates
          : free()
        : rates.filter((at) => !synonyms.rate.includes(headers[at].key) && !isSpareLoad(at));
    const worded = free().filter((at) => amountWords[amount].test(headers[at].key));
    const only = [worded, candidates].find((found) => found.length === 1);
    if (only) take(amount, only[0]);
    meaning.unclear ||= free().length > 0;
  }
  const cost = free().find((at) => headers[at].key === 'cost' && !headers[at].unit);
  const isMetric = (cell: Cell): boolean =>
    Number.isInteger(Number(cell)) && Number(cell) > 0 && Number(cell) <= LARGEST_IGP_METRIC;
  if (
    kind === 'links' &&
    columns.metric === undefined &&
    cost !== undefined &&
    sample.every((row) => !row[cost] || isMetric(row[cost]))
  )
    take('metric', cost);
}

/** What a table holds, and what each of its columns means. */
export function meaningOf(clues: Clues, typed: Columns): Meaning {
  const { layout, headers, sample } = clues;
  if (layout.labelColumn !== undefined) return { kind: 'matrix', columns: {}, unclear: false, notes: [] };
  const ends = findEndColumns(layout.header, sample);
  const found = {
    ...matchColumns(
      headers.map(({ key }) => key),
      synonyms,
    ),
    // A lone column of devices may be a list of nodes.
    from: ends.to !== undefined || synonyms.from.includes(headers[ends.from!]?.key) ? ends.from : undefined,
    to: ends.to,
    ...typed,
  };
  if (found.from !== undefined && found.to !== undefined) {
    const [kind, unclear] = listKind(found, typed, clues);
    const notes = unclear ? [warning(`The table could hold links or demands, and was read as ${kind}`, 'columns')] : [];
    const meaning = { kind, columns: findColumns(kind, typed, clues), unclear, notes };
    guessColumns(meaning, clues);
    return meaning;
  }
  const linkColumns = findColumns('links', typed, clues);
  const hasFarEnds = [linkColumns.from, linkColumns.fromPort, linkColumns.description].every((at) => at !== undefined);
  const hasNamedEnds =
    linkColumns.ends !== undefined && (showsLinks(clues) || linkColumns.capacity !== undefined || 'ends' in typed);
  if (!clues.demandsOnly && (hasFarEnds || hasNamedEnds)) {
    const meaning: Meaning = { kind: 'links', columns: linkColumns, unclear: false, notes: [] };
    guessColumns(meaning, clues);
    return meaning;
  }
  const nodeColumns = findColumns('nodes', typed, clues);
  const label = nodeColumns.id ?? nodeColumns.name;
  const namesNodes = label !== undefined && /^(node|site|router)/.test(headers[label]?.key ?? '');
  if (
    label !== undefined &&
    ((nodeColumns.lon ?? nodeColumns.x) !== undefined ||
      (namesNodes && ends.fromPort === undefined && (nodeColumns.sent ?? nodeColumns.transit) !== undefined) ||
      (namesNodes &&
        (found.from ?? found.to ?? found.capacity) === undefined &&
        !sample.some((row) => row.some((cell, at) => at !== label && isNumeric(cell)))))
  )
    return { kind: 'nodes', columns: nodeColumns, unclear: false, notes: [] };

  // Sources down the side and other nodes along the top.
  const allFigures =
    sample.length > 0 &&
    sample.every((row) => row.slice(1).every((cell) => isNumeric(cell) || cell === '' || cell === '-'));
  if (
    allFigures &&
    headers.length > 1 &&
    (isCorner(layout.header[0]) || found.from === 0 || sample.some(namesAxis)) &&
    found.capacity === undefined &&
    found.rate === undefined
  )
    return { kind: 'matrix', columns: {}, unclear: true, notes: [] };
  const kind = clues.demandsOnly || clues.expectsDemands ? 'demands' : 'links';
  return { kind, columns: findColumns(kind, typed, clues), unclear: true, notes: [] };
}

const standIns: Partial<Record<ColumnRole, ColumnRole>> = { to: 'description', rate: 'rateEach' };

/** Refuses a table that lacks a column which its kind needs, or has two for one meaning. */
export function checkColumns(
  { kind, columns }: TableChoice,
  { layout, headers, demandsOnly }: Clues,
  chosen: Columns,
): void {
  const needed: ColumnRole[] =
    ({ links: ['from', 'to'], demands: ['from', 'to', 'rate'] }[kind as string] as ColumnRole[]) ?? [];
  const missing =
    kind === 'nodes' && (columns.id ?? columns.name) === undefined
      ? ['id']
      : needed.filter((role) => (columns[role] ?? columns[standIns[role]!] ?? columns.ends) === undefined);
  const flag = demandsOnly ? '--demand-columns' : '--columns';
  if (missing.length > 0) {
    const seen =
      layout.header.length > 0 ? `among ${someOf(layout.header.map(String), 8)}` : 'since the table has no header';
    const lacksOwnEnd = missing.join() === 'from' && columns.fromPort !== undefined;
    if (lacksOwnEnd)
      throw new InputError(
        'this neighbour table does not name the device that it is from; add a column "Local device"',
      );
    if (missing.join() === 'to' && columns.fromPort !== undefined)
      throw new InputError(
        'the table lists ports, but not their far ends; add a column with the neighbour, or give the table as the loads of a network (--loads)',
      );
    const example = `from=1,to=2,${kind === 'demands' ? 'rate' : 'capacity'}=3`;
    throw new InputError(
      `no column was found for ${missing.map(quote).join(' and ')} ${seen}; name the columns (${flag} ${example})`,
    );
  }
  for (const [role, at] of Object.entries(columns)) {
    // "Load (Mbps)" and "Load (%)" are one figure twice.
    const isAlike = ({ key, unit }: Header): boolean =>
      key === headers[at]?.key && (unit === '%') === (headers[at].unit === '%');
    const twin = headers.findIndex((header, other) => other !== at && header.key !== '' && isAlike(header));
    if (role === 'status' || role === 'description') continue;
    if (twin >= 0 && !(role in chosen) && !Object.values(columns).includes(twin))
      throw new InputError(
        `columns ${at + 1} and ${twin + 1} could both be the ${role}; name one (${flag} ${role}=${at + 1})`,
      );
  }
}
