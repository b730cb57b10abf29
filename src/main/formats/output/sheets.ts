import { demandTable, linkTable } from '../../../analyses/network/tables';
import type { Content } from '../../../model/content';
import { InputError, quote } from '../../../model/input-error';
import type { Scenario } from '../../../model/scenario';
import { csvPieces, finiteCell } from '../../../present/delimited';
import { inputSheet, tablesIn, type ExportTable } from '../../../present/export/tables';
import { formatCount } from '../../../present/format';
import { batchesOf, lazySheetOf, type CellValue, type LazySheet } from '../../../present/table';
import { analyze, type Analysis } from '../../../solver/network/analyze';
import type { Written } from './writer';
import { legalInXml } from './xml-text';

const MOST_ROWS = 1_048_575;
const MOST_COLUMNS = 16_384;
const MOST_CHARACTERS = 32_767;
/** The first three are Excel's. This one is ours: a workbook is made in memory. */
const MOST_CELLS = 12_000_000;

export function sheetsOf(content: Content, tables: ExportTable[]): LazySheet[] {
  const present = tablesIn(content);
  let analysis: Analysis | undefined;
  return tables.map((table) => {
    if (!present.includes(table))
      throw new InputError(`there is no ${table} table to export; there is ${present.join(', ')}`);
    if (table !== 'throughput' && table !== 'loads') return inputSheet(content, table);
    analysis ??= analyze(content as Scenario);
    return table === 'loads' ? lazySheetOf(linkTable(analysis)) : lazySheetOf(demandTable(analysis));
  });
}

/** Says where a sheet has cells that are too long for Excel, and what has become of them. */
function longCellNotes({ headers, rows }: LazySheet, title: string, outcome: string): string[] {
  const isLong = (cell: CellValue): boolean => typeof cell === 'string' && cell.length > MOST_CHARACTERS;
  let line = 1;
  for (const batch of batchesOf(rows))
    for (const row of batch) {
      line++;
      if (!row.some(isLong)) continue;
      const place = `row ${line}, column ${quote(headers[row.findIndex(isLong)])}`;
      return [
        `${title} has cells past Excel's ${formatCount(MOST_CHARACTERS)} characters, first at ${place}. ${outcome}`,
      ];
    }
  return [];
}

/** Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark. */
export const csvOf = (sheet: LazySheet): Written => ({
  data: Buffer.concat([Buffer.from('\uFEFF'), ...Array.from(csvPieces(sheet), (piece) => Buffer.from(piece))]),
  notes: longCellNotes(sheet, 'The table', 'They are written whole, and a spreadsheet may split them.'),
});

/** Excel takes a workbook with a longer cell for damaged. */
const fitted = (text: string): string =>
  text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS - 1).replace(/\p{Cs}$/u, '')}…` : text;

/**
 * A workbook may spell any letter as `_x0041_`. That protects text which looks like such a code, and names such
 * as "constructor", which the library would look up in a plain object.
 */
function cellText(text: string): string {
  const coded = (letter: string): string => `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text in Object.prototype
    ? text.replace(/./, coded)
    : legalInXml(fitted(text)).replace(/_(?=x[\da-f]{4}_)/gi, coded);
}

type Titled = [title: string, sheet: LazySheet];

function checkFits(sheets: Titled[]): void {
  const check = (title: string, count: number, items: string, holder: string, most: number): void => {
    if (count <= most) return;
    const limit = `${holder} holds ${formatCount(most)}`;
    throw new InputError(`${title} has ${formatCount(count)} ${items}, and ${limit}; export it as CSV`);
  };
  let cells = 0;
  for (const [title, { headers, rows }] of sheets) {
    check(title, rows.length, 'rows', 'a sheet', MOST_ROWS);
    check(title, headers.length, 'columns', 'a sheet', MOST_COLUMNS);
    cells += rows.length * headers.length;
  }
  check('the export', cells, 'cells', 'a workbook', MOST_CELLS);
}

export async function workbookOf(given: Titled[]): Promise<Written> {
  checkFits(given);
  const sheets = given.map(([title, { headers, rows }]) => [title, { headers, rows: rows.slice() }] as const);
  const { default: writeWorkbook } = await import('write-excel-file/node');
  const pages = sheets.map(([title, { headers, rows }]) => {
    const sample = [headers, ...rows.slice(0, 100)];
    return {
      sheet:
        title
          .replace(/[[\]/\\:*?']/g, ' ')
          .slice(0, 31)
          .trim() || 'Table',
      stickyRowsCount: 1,
      columns: headers.map((_, at) => ({
        width: 2 + Math.min(40, Math.max(...sample.map((row) => String(row[at] ?? '').length))),
      })),
      data: [
        headers.map((value) => ({ value: cellText(value), fontWeight: 'bold' as const })),
        // A text cell is never run as a formula, whatever it starts with.
        ...rows.map((row) =>
          row
            .map(finiteCell)
            .map((cell) => (typeof cell === 'string' ? { value: cellText(cell), type: String } : cell)),
        ),
      ],
    };
  });
  const notes = sheets.flatMap(([title, sheet]) =>
    longCellNotes(sheet, title, 'They are cut short; CSV and JSON hold them whole.'),
  );
  return { data: await writeWorkbook(pages).toBuffer(), notes };
}
