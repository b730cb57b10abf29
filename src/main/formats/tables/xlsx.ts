import { unzipSync } from 'fflate';
import { InputError, quote, withPlace } from '../../../model/input-error';
import { checkBytes, checkItems } from '../input/limits';
import { childOf, childrenOf, parseXml, scanXml, type XmlElement } from '../syntax/xml';
import { cleanText, trimRow, type Cell, type Grid } from './grid';

// The parts are read here, on the zip and XML libraries, so that sizes are checked before anything is unpacked
// or padded, hidden sheets are known, and a cell such as #DIV/0! is reported.

interface Workbook {
  strings: string[];
  /** By style number. */
  isDate: boolean[];
  dayZero: number;
}

const DAY = 86_400_000;

export const isZip = (bytes: Uint8Array): boolean => [0x50, 0x4b, 3, 4].every((byte, at) => bytes[at] === byte);

function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
  const isNeeded = (name: string): boolean => /^xl\/(worksheets\/|_rels\/)?[^/]+\.(xml|rels)$/i.test(name);
  try {
    let total = 0;
    unzipSync(bytes, {
      filter({ name, originalSize, size }) {
        if (size > 1.01 * originalSize + 1000) throw new InputError('the workbook is damaged: it states a false size');
        checkBytes((total += isNeeded(name) ? Math.max(originalSize, size) : 0), 'the unpacked workbook');
        return false;
      },
    });
    // Each part is unpacked into a buffer of its stated size, which a false size cannot grow.
    const parts = unzipSync(bytes, { filter: ({ name }) => isNeeded(name) });
    return new Map(Object.entries(parts).map(([name, part]) => [name.toLowerCase(), part]));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('the workbook is damaged: it cannot be unpacked');
  }
}

const cellText = (text: string): string =>
  cleanText(
    text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
  ).normalize();

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let text = '';
  let inText = false;
  let inPhonetic = false;
  scanXml(xml, {
    open(name) {
      inPhonetic ||= name === 'rPh';
      inText = name === 't' && !inPhonetic;
    },
    text: (part) => (text += inText ? part : ''),
    close(name) {
      inText = false;
      if (name === 'rPh') inPhonetic = false;
      if (name !== 'si') return;
      strings.push(cellText(text));
      text = '';
    },
  });
  return strings;
}

function dateStyles(styles: XmlElement | undefined): boolean[] {
  const codes = new Map(
    childrenOf(childOf(styles, 'numFmts'), 'numFmt').map(({ attributes }) => [
      attributes.numFmtId,
      attributes.formatCode,
    ]),
  );
  return childrenOf(childOf(styles, 'cellXfs'), 'xf').map(({ attributes: { numFmtId } }) => {
    const code = codes.get(numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, '');
    const id = Number(numFmtId);
    if (code !== undefined) return /[ymdhs]/i.test(code) && !/[#?]|^0/.test(code);
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  });
}

function cellValue(text: string, type: string | undefined, style: number, book: Workbook): Cell {
  if (text === '') return '';
  if (type === 's') return book.strings[Number(text)] ?? '#REF!';
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  if ((type !== undefined && type !== 'n') || !Number.isFinite(Number(text))) return cellText(text);
  const date = book.isDate[style] && new Date(book.dayZero + Math.round(Number(text) * DAY));
  return date && !Number.isNaN(date.getTime()) ? date.toISOString().slice(0, -1) : Number(text);
}

function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

function sheetRows(xml: string, book: Workbook, spend: (cells: number) => void): Cell[][] {
  const rows: Cell[][] = [];
  let cells: Cell[] = [];
  let rowNumber = 0;
  let column = -1;
  let style = 0;
  let text = '';
  let inValue = false;
  let hasFormula = false;
  let type: string | undefined;
  scanXml(xml, {
    open(name, { r, t, s }) {
      inValue = name === 'v' || name === 't';
      if (name === 'row') {
        cells = [];
        rowNumber = Number(r) || rowNumber + 1;
        column = -1;
      } else if (name === 'f') hasFormula = true;
      else if (name === 'c') {
        column = r ? columnOf(r) : column + 1;
        type = t;
        style = Number(s ?? 0);
        text = '';
        hasFormula = false;
      }
    },
    text: (part) => (text += inValue ? part : ''),
    close(name) {
      inValue = false;
      if (name === 'c') {
        const uncalculated = hasFormula && text === '' && type !== 'str';
        const value = uncalculated ? '(a formula with no saved result)' : cellValue(text, type, style, book);
        if (value === '') return;
        spend(Math.max(1, column + 1 - cells.length));
        while (cells.length < column) cells.push('');
        cells.push(value);
      } else if (name === 'row' && cells.length > 0) {
        spend(Math.max(0, rowNumber - rows.length - 1));
        while (rows.length < rowNumber - 1) rows.push([]);
        rows.push(trimRow(cells));
      }
    },
  });
  return rows;
}

export function parseWorkbook(bytes: Uint8Array): Grid[] {
  const parts = unpack(bytes);
  const read = <Value>(name: string, parse: (xml: string) => Value): Value | undefined => {
    const part = parts.get(name.toLowerCase());
    return part && withPlace(`the workbook is damaged: ${name}`, () => parse(new TextDecoder().decode(part)));
  };
  const workbook = read('xl/workbook.xml', parseXml);
  if (!workbook) throw new InputError('this zip archive is not an xlsx workbook; unpack it, or save it as .xlsx');
  const targets = childrenOf(read('xl/_rels/workbook.xml.rels', parseXml), 'Relationship');
  const from1904 = /^(1|true)$/.test(childOf(workbook, 'workbookPr')?.attributes.date1904 ?? '');
  const book: Workbook = {
    strings: read('xl/sharedStrings.xml', sharedStrings) ?? [],
    isDate: dateStyles(read('xl/styles.xml', parseXml)),
    dayZero: from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
  };

  let cellCount = 0;
  return childrenOf(childOf(workbook, 'sheets'), 'sheet').map(({ attributes }) => {
    const { name: sheet = '', state = 'visible' } = attributes;
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const target = targets.find(({ attributes }) => attributes.Id === id)?.attributes.Target ?? '';
    const path = (target.startsWith('/') ? target.slice(1) : `xl/${target}`).toLowerCase();
    const xml = parts.has(path) ? new TextDecoder().decode(parts.get(path)) : '<chart/>';
    parts.delete(path);
    const rows = withPlace(`sheet ${quote(sheet)}`, () =>
      sheetRows(xml, book, (cells) => checkItems((cellCount += cells), 'cells')),
    );
    return { sheet, hidden: state !== 'visible', rows };
  });
}
