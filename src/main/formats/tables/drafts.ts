import type { TableChoice } from '../../../shared/api/files';
import { InputError, quote, withPlace } from '../../../solver/model/input-error';
import { noteOn, type Draft } from '../draft';
import type { OpenFile } from '../format';
import { shortNameOf } from '../input/source';
import { CellNumbers } from './cell-numbers';
import { filledCount, type Grid } from './grid';
import { headerUnit, parseHeader } from './headers';
import { findLayouts, isNumeric, type Layout } from './layout';
import { isNothing, readList, type Table } from './list';
import { readMatrix } from './matrix';
import { checkColumns, meaningOf, typedColumns, type Clues } from './meaning';

const SAMPLE_ROWS = 50;
const SHOWN = { rows: 3, columns: 40 };
const UNIT_IN_TITLE = /(?<![\d\p{L}]|\d )(?:[kmgt](?:bits?|b)\/s|[kmgt]bps|bits?\/s)(?!\p{L})/giu;

function tableOf(grid: Grid, layout: Layout, numbers: CellNumbers): Table {
  const headers = layout.header.map(parseHeader);
  const next = grid.rows[layout.start] ?? [];
  const isUnitRow =
    headers.length > 0 && !next.some(isNumeric) && isNothing(next[0]) && layout.labelColumn === undefined;
  const units = next.map((cell) => String(cell).replace(/^[([]|[)\]]$/g, ''));
  if (!isUnitRow || !units.some((unit) => headerUnit(unit, 'rate') || /^(km|°|deg)/i.test(unit)))
    return { grid, layout, headers, numbers };
  return {
    grid,
    numbers,
    layout: { ...layout, start: layout.start + 1 },
    headers: headers.map((header, at) => (isNothing(units[at]) ? header : { ...header, unit: units[at] })),
  };
}

/** A title such as "Peak traffic in Mbit/s" serves where the headers and the user say nothing. */
function titleUnit({ grid, layout }: Table): Draft['defaultUnit'] {
  const units = new Set(
    [grid.sheet, ...layout.titles].flatMap((title) => title.slice(0, 500).match(UNIT_IN_TITLE) ?? []),
  );
  const [unit] = units;
  const value = units.size === 1 ? headerUnit(unit, 'rate') : undefined;
  return value ? { value, note: `Numbers were read as ${unit}, as the title says (--unit).` } : undefined;
}

function readTable(table: Table, choice: TableChoice): Draft {
  const draft = choice.kind === 'matrix' ? readMatrix(table) : readList(table, choice);
  noteOn(draft.notes, 'Passed over above the table', 'row', table.layout.titles);
  return { ...draft, defaultUnit: titleUnit(table) };
}

/** Finds the tables in a text file's grid, or in a workbook's, and reads each. */
export function tableDrafts(file: OpenFile, grids: Grid[]): Draft[] {
  const { choices, findings } = file;
  const tables = grids.flatMap((grid) => {
    const numbers = new CellNumbers(grid, choices.decimal);
    return findLayouts(grid).map((layout) => tableOf(grid, layout, numbers));
  });
  if (tables.length === 0) throw new InputError('the file holds no table');

  let hasLinks = file.expectsDemands;
  let typedFit = choices.columns === undefined;
  const plans = tables.map((table) => {
    const { grid, layout, headers } = table;
    const sample = grid.rows
      .slice(layout.start, Math.min(layout.end, layout.start + SAMPLE_ROWS))
      .filter((row) => row.length > 0);
    const names = [grid.sheet, shortNameOf(choices.source)];
    const clues: Clues = {
      layout,
      headers,
      sample,
      names,
      demandsOnly: Boolean(choices.demandsOnly),
      expectsDemands: hasLinks,
    };
    const typed = typedColumns(choices.columns, layout.header, headers);
    typedFit ||= typed !== undefined;
    const key = `${grid.sheet}:${layout.start}`;
    const picked = choices.tables?.[key];
    const meaning = meaningOf(clues, typed ?? {});
    // In a workbook, a sheet that names no ends is a cover or a scratch pad.
    const isLost =
      ['links', 'demands'].includes(meaning.kind) && (meaning.columns.from ?? meaning.columns.to) === undefined;
    const choice: TableChoice = picked ?? (isLost && tables.length > 1 ? { kind: 'ignored', columns: {} } : meaning);
    hasLinks ||= choice.kind === 'links';

    const sharesGrid = tables.some((other) => other !== table && other.grid === grid);
    const title = [grid.sheet && `sheet ${quote(grid.sheet)}`, sharesGrid && `the table at row ${layout.start}`]
      .filter(Boolean)
      .join(', ');
    const width = Math.min(SHOWN.columns, Math.max(layout.header.length, ...sample.map((row) => row.length)));
    const shown = (row: Layout['header']): string[] =>
      Array.from({ length: width }, (_, at) => String(row[at] ?? '').slice(0, 60));
    const { kind, columns } = choice;
    findings.tables.push({
      key,
      title,
      kind,
      columns,
      unclear: meaning.unclear && kind !== 'ignored',
      headers: shown(layout.header),
      sample: sample.slice(0, SHOWN.rows).map(shown),
    });
    return { table, title, clues, choice, chosen: picked?.columns ?? typed ?? {}, notes: picked ? [] : meaning.notes };
  });

  if (!typedFit)
    throw new InputError(`no table has all of the columns ${Object.values(choices.columns!).map(quote).join(', ')}`);
  const [{ table: only, clues }] = plans;
  if (
    plans.length === 1 &&
    plans[0].choice.kind !== 'nodes' &&
    [only.layout.header, ...clues.sample].every((row) => filledCount(row) < 2)
  ) {
    findings.tables.length = 0;
    throw new InputError('this is neither a table nor any other format that Headroom reads');
  }
  const wanted = plans.filter(({ choice }) => choice.kind !== 'ignored');
  if (wanted.length === 0 && !choices.tables)
    throw new InputError('no sheet has columns such as From and To, or a traffic matrix');
  for (const { title } of plans.filter((plan) => !wanted.includes(plan)))
    file.notes.push(`Left out: ${title || 'the table'}.`);

  return wanted.map(({ table, title, clues, choice, chosen, notes }) => {
    const read = (): Draft => {
      checkColumns(choice, clues, chosen);
      const draft = readTable(table, choice);
      if (
        plans.length === 1 &&
        draft.nodes.length + draft.links.length + (draft.demands?.length ?? 0) === 0 &&
        !draft.demands
      )
        throw new InputError('the table has a header, and no rows');
      return { ...draft, table: title || undefined, notes: [...notes, ...draft.notes] };
    };
    return title ? withPlace(title, read) : read();
  });
}
