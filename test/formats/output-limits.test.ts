import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { printAnswer, tableText } from '../../src/main/cli/output';
import { csvOf, workbookOf } from '../../src/main/formats/output/sheets';
import { writeDocument } from '../../src/main/formats/output/write-document';
import { parseWorkbook } from '../../src/main/formats/tables/xlsx';
import { link, scenarioOf } from '../support/scenarios';

const cellsOf = async (row) =>
  parseWorkbook((await workbookOf([['S', { headers: row.map(() => 'a'), rows: [row] }]])).data)[0].rows[1];

describe('a spreadsheet', () => {
  test('gets an infinite number as text, and nothing for NaN', async () => {
    const row = [Infinity, NaN, -Infinity, -1];
    expect(await cellsOf(row)).toEqual(['Infinity', '', '-Infinity', -1]);
    expect(csvOf({ headers: ['a'], rows: [row] }).data.toString()).toContain(`Infinity,,"'-Infinity",-1`);
  });

  test('gets no cell past 32,767 characters, and no half of a character', async () => {
    const cells = await cellsOf(['a'.repeat(32_767), 'a'.repeat(32_768), `a${'😀'.repeat(20_000)}`]);
    expect(cells).toEqual(['a'.repeat(32_767), `${'a'.repeat(32_766)}…`, `a${'😀'.repeat(16_382)}…`]);
  });

  test.each([
    ['xlsx', 'cut short'],
    ['csv', 'written whole'],
  ])('comes with a note of where its long cells are (%s)', async (format, outcome) => {
    const riskGroups = Array.from({ length: 400 }, (_, at) => `${at}`.padEnd(90, 'x'));
    const scenario = scenarioOf({ links: [link('AB', '1G'), link('BC', '1G', { riskGroups })] });
    const { notes } = await writeDocument(scenario, { format, table: 'links' });
    expect(notes.join()).toMatch(new RegExp(`32,767 characters, first at row 3, column "Risk groups".*${outcome}`));
  });

  test('gets every row of a long table once, and counts them all to place a long cell', () => {
    const rows = Array.from({ length: 4001 }, (_, at) => [at === 4000 ? 'x'.repeat(40_000) : at]);
    const { data, notes } = csvOf({ headers: ['a'], rows });
    expect(data.toString()).toBe(`\uFEFFa\n${rows.join('\n')}\n`);
    expect(notes.join()).toContain('first at row 4002');
  });

  test('is refused past 12 million cells in all, before any row is made', async () => {
    const sheet = { headers: [...'abcdefg'], rows: { length: 1e6, slice: () => expect.unreachable() } };
    await expect(workbookOf(['A', 'B'].map((title) => [title, sheet]))).rejects.toThrow(
      'the export has 14,000,000 cells, and a workbook holds 12,000,000',
    );
  });

  test('gets no more columns than it holds', async () => {
    const headers = Array.from({ length: 16_385 }, String);
    await expect(workbookOf([['Matrix', { headers, rows: [] }]])).rejects.toThrow('Matrix has 16,385 columns');
  });
});

describe('a terminal', () => {
  const tableOf = (rows) => ({
    columns: [
      { id: 'name', header: 'Name', value: (name) => name },
      { id: 'end', header: '|', value: () => '|' },
    ],
    rows,
  });
  const name = 'A\x1b[2J\x9b2J\rB';

  function printed(flags, isTTY) {
    const before = process.stdout.isTTY;
    process.stdout.isTTY = isTTY;
    onTestFinished(() => void (process.stdout.isTTY = before));
    const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
    printAnswer(flags, { json: { name }, summary: [], table: tableOf([name]) }, []);
    const text = write.mock.calls.join('');
    write.mockRestore();
    return text;
  }

  test('gets no control character from --csv or --json, while a pipe gets the name as it is', () => {
    for (const flags of [{ csv: true }, { json: true }]) expect(printed(flags, true)).not.toMatch(/(?!\n)\p{Cc}/u);
    expect(JSON.parse(printed({ json: true }, true)).name).toBe(name);
    expect(printed({ csv: true }, false)).toContain(name);
  });

  test.each(['北京', 'ＡＢ', '𠮷野', '🚀🇵🇱', 'Lo\u0301dz', 'ﾄｳｷｮ'])('gives %s four columns', (text) => {
    expect(tableText(tableOf([text]))).toBe(`Name  |\n${text}  |`);
  });
});
