import { InputError, quote, withPlace } from '../../../model/input-error';
import { checkItems } from '../input/limits';
import { childOf, childrenOf, parseXml, scanXml } from '../syntax/xml';
import { cellStyles, withShownUnit, type CellStyle } from './cell-styles';
import { cleanText, trimRow, type Cell, type Grid } from './grid';
import { OfficeArchive } from './office-archive';

// The parts are read here, on the zip and XML libraries, so that sizes are checked before anything is unpacked
// or padded, hidden sheets are known, and a cell such as #DIV/0! is reported.

interface Workbook {
  strings: string[];
  styles: CellStyle[];
  dayZero: number;
}

const DAY = 86_400_000;

export const isZip = (bytes: Uint8Array): boolean => [0x50, 0x4b, 3, 4].every((byte, at) => bytes[at] === byte);

const cellText = (text: string): string =>
  cleanText(
    text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
  ).normalize();

/** Gathers a cell's value or runs of text, but not the phonetic hints (rPh) that stand among them. */
class TextRuns {
  private text = '';
  private inText = false;
  private inHint = false;

  open(name: string): void {
    this.inHint ||= name === 'rPh';
    this.inText = (name === 't' || name === 'v') && !this.inHint;
  }

  add(part: string): void {
    if (this.inText) this.text += part;
  }

  close(name: string): void {
    this.inText = false;
    if (name === 'rPh') this.inHint = false;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  const runs = new TextRuns();
  scanXml(xml, {
    open: (name) => runs.open(name),
    text: (part) => runs.add(part),
    close(name) {
      runs.close(name);
      if (name === 'si') strings.push(cellText(runs.take()));
    },
  });
  return strings;
}

function cellValue(text: string, type: string | undefined, style: number, book: Workbook): Cell {
  if (text === '') return '';
  if (type === 's') return book.strings[Number(text)] ?? '#REF!';
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  if ((type !== undefined && type !== 'n') || !Number.isFinite(Number(text))) return cellText(text);
  const { isDate, shown } = book.styles[style] ?? {};
  if (shown) return withShownUnit(Number(text), shown);
  const date = isDate && new Date(book.dayZero + Math.round(Number(text) * DAY));
  return date && !Number.isNaN(date.getTime()) ? date.toISOString().slice(0, -1) : Number(text);
}

function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

/** Cells that are merged downward each get the value of the top one. */
function fillDown(rows: Cell[][], range: string, spend: (cells: number) => void): void {
  const [top, bottom = top] = range.split(':').map((address) => Number(address.replace(/\D/g, '')));
  const column = columnOf(range);
  const value = rows[top - 1]?.[column];
  if (value === undefined) return;
  for (const cells of rows.slice(top, bottom)) {
    spend(Math.max(1, column + 1 - cells.length));
    if (cells.length === 0) continue;
    while (cells.length < column) cells.push('');
    cells[column] = value;
  }
}

function sheetRows(xml: string, book: Workbook, spend: (cells: number) => void): Pick<Grid, 'rows' | 'marks'> {
  const rows: Cell[][] = [];
  const marks: Grid['marks'] = new Map();
  let isHidden = false;
  /** The row's struck cells less its others: one struck figure beside its correction is no dead row. */
  let struckLead = 0;
  let cells: Cell[] = [];
  let rowNumber = 0;
  let column = -1;
  let style = 0;
  const runs = new TextRuns();
  let hasFormula = false;
  let type: string | undefined;
  scanXml(xml, {
    open(name, { r, t, s, hidden, ref }) {
      runs.open(name);
      if (name === 'row') {
        cells = [];
        rowNumber = Number(r) || rowNumber + 1;
        column = -1;
        isHidden = hidden === '1' || hidden === 'true';
        struckLead = 0;
      } else if (name === 'mergeCell' && ref) fillDown(rows, ref, spend);
      else if (name === 'f') hasFormula = true;
      else if (name === 'c') {
        column = r ? columnOf(r) : column + 1;
        type = t;
        style = Number(s ?? 0);
        runs.take();
        hasFormula = false;
      }
    },
    text: (part) => runs.add(part),
    close(name) {
      runs.close(name);
      if (name === 'c') {
        const text = runs.take();
        const uncalculated = hasFormula && text === '' && type !== 'str';
        const value = uncalculated ? '(a formula with no saved result)' : cellValue(text, type, style, book);
        if (value === '') return;
        spend(Math.max(1, column + 1 - cells.length));
        while (cells.length < column) cells.push('');
        cells.push(value);
        struckLead += book.styles[style]?.isStruck ? 1 : -1;
      } else if (name === 'row' && cells.length > 0) {
        spend(Math.max(0, rowNumber - rows.length - 1));
        while (rows.length < rowNumber - 1) rows.push([]);
        if (isHidden || struckLead >= 0) marks.set(rows.length, isHidden ? 'hidden' : 'struck through');
        rows.push(trimRow(cells));
      }
    },
  });
  return { rows, marks };
}

export function parseWorkbook(bytes: Uint8Array): Grid[] {
  const archive = new OfficeArchive(bytes);
  const bookPath = archive.relationshipsOf('').find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const workbook = archive.parse(bookPath, parseXml);
  if (workbook?.name !== 'workbook')
    throw new InputError('this zip archive is not an xlsx workbook; unpack it, or save it as .xlsx');
  const related = archive.relationshipsOf(bookPath);
  const pathOf = (wanted: string): string => related.find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted}.xml`;
  const from1904 = /^(1|true)$/.test(childOf(workbook, 'workbookPr')?.attributes.date1904 ?? '');
  const book: Workbook = {
    strings: archive.parse(pathOf('sharedStrings'), sharedStrings) ?? [],
    styles: cellStyles(archive.parse(pathOf('styles'), parseXml)),
    dayZero: from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
  };

  let cellCount = 0;
  const spend = (cells: number): void => {
    cellCount += cells;
    checkItems(cellCount, 'cells');
  };
  return childrenOf(childOf(workbook, 'sheets'), 'sheet').map(({ attributes }) => {
    const { name: sheet = '', state = 'visible' } = attributes;
    const sheetId = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const part = related.find(({ id }) => id === sheetId);
    const cells = withPlace(`sheet ${quote(sheet)}`, () => {
      // A module of macros is listed as a sheet, and has no part.
      if (!sheetId || part?.kind === 'chartsheet') return { rows: [] };
      const xml = part && archive.take(part.path);
      if (xml === undefined) throw new InputError('the workbook is damaged: the cells of this sheet are missing');
      return sheetRows(xml, book, spend);
    });
    return { sheet, hidden: state !== 'visible', ...cells };
  });
}
