import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parseWorkbook } from '../../src/main/formats/tables/xlsx';

const relationships = (targets) =>
  `<Relationships>${Object.entries(targets)
    .map(([kind, target]) => `<Relationship Id="${kind}" Type="urn:x/${kind}" Target="${target}"/>`)
    .join('')}</Relationships>`;
const book = '<workbook xmlns:r="r"><sheets><sheet name="Links" r:id="worksheet"/></sheets></workbook>';
const sheet = (cell) => `<worksheet><sheetData><row>${cell}</row></sheetData></worksheet>`;
const rowsOf = (parts) =>
  parseWorkbook(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))))[0].rows;
const rowsAt = (target, path, cell = '<c><v>7</v></c>') =>
  rowsOf({
    'xl/workbook.xml': book,
    'xl/_rels/workbook.xml.rels': relationships({ worksheet: target }),
    [path]: sheet(cell),
  });

test.each([
  ['./worksheets/a.xml', 'xl/worksheets/a.xml'],
  ['../xl/worksheets/a.xml', 'xl/worksheets/a.xml'],
  ['/xl/worksheets/../Worksheets/A.xml', 'xl/worksheets/a.xml'],
  ['worksheets\\a.xml', 'xl\\worksheets\\a.xml'],
  ['worksheets/my%20sheet.xml', 'xl/worksheets/my sheet.xml'],
  ['worksheets/100%.xml', 'xl/worksheets/100%.xml'],
  ['../data/deep/a.xml', 'data/deep/a.xml'],
])('the target %s is the part %s', (target, path) => expect(rowsAt(target, path)).toEqual([[7]]));

test('a sheet whose part is missing is not taken for empty', () => {
  expect(() => rowsAt('worksheets/a.xml', 'xl/worksheets/b.xml')).toThrow('sheet "Links": the workbook is damaged');
});

test('the workbook, its strings and its styles are found where the relationships say', () => {
  const rows = rowsOf({
    '_rels/.rels': relationships({ officeDocument: '/book/main.xml' }),
    'book/main.xml': book,
    'book/_rels/main.xml.rels': relationships({ worksheet: 'a.xml', sharedStrings: './s.xml', styles: '../t.xml' }),
    'book/a.xml': sheet('<c t="s"><v>0</v></c><c s="1"><v>45658</v></c>'),
    'book/s.xml': '<sst><si><t>Oslo</t></si></sst>',
    't.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  });
  expect(rows).toEqual([['Oslo', '2025-01-01T00:00:00.000']]);
});

test('an inline string leaves out its phonetic hints', () => {
  const cell = '<c t="inlineStr"><is><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></is></c>';
  expect(rowsAt('a.xml', 'xl/a.xml', cell + cell)).toEqual([['東京', '東京']]);
});
