import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import writeWorkbook from 'write-excel-file/node';
import { readPdf } from '../report/read-pdf';
import { expect, test } from './app';
import { expectVerdict, pasteText } from './window';

const circuits = [
  ['Circuit', 'A end', 'Z end', 'Bandwidth', 'In (Gbps)', 'Out (Gbps)'],
  ['C1', 'Ash', 'Elm', '10G', 2, 6],
  ['C2', 'Elm', 'Oak', '10G', 1, 4.5],
  ['C3', 'Oak', 'Yew', '10G', 0.5, 1],
];

test('from a spreadsheet of counters to a PDF with a budget', async ({ app }) => {
  const page = await app.restart({ files: { 'counters.xlsx': await writeWorkbook(circuits).toBuffer() } });
  const enter = async (label, text) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await expectVerdict(page, 'Stable');

  await page.getByRole('tab', { name: 'Plan', exact: true }).click();
  await page.getByRole('button', { name: 'Enter my prices' }).click();
  await page.getByRole('grid', { name: 'Ports' }).getByRole('gridcell').first().click();
  await pasteText(page, 'Port\tPrice\tMonthly\n1G\t€900\t\n10G\t€4,000\t€100\n100G\t€30,000\t\n400G\t€90,000\t');
  await expect(page.getByRole('grid', { name: 'Ports' })).toContainText('€4,000');

  await page.getByRole('tab', { name: 'Plan', exact: true }).click();
  await enter('Traffic as of', '2030-01-01');
  await enter('Max utilisation', '70');
  await enter('Years ahead', '2');
  // At 30 % a year, 6G passes 7G in the first year and 4.5G in the second. Each link then takes a second member.
  const timeline = page.getByRole('list', { name: 'Orders by date' });
  await expect(timeline).toContainText(/Order now.*Ash – Elm.*Order by 1 Oct 2030.*Elm – Oak.*ends on 1 Jan 2032/s);
  // 4,000 + 12 × 4 × 100, and then 4,000 + 12 × 5 × 100.
  await expect(page.getByRole('table', { name: 'Spend by year' })).toContainText(/€8,800.*€10,000.*€18,800/s);
  await expect(page.getByRole('button', { name: 'Enter my prices' })).toBeHidden();

  await page.getByRole('button', { name: 'Export orders…' }).click();
  await enter('File name', 'orders.xlsx');
  await expect(page.getByText(/Exported to .*orders\.xlsx/)).toBeVisible();
  const parts = unzipSync(readFileSync(join(app.folder, 'orders.xlsx')));
  expect(strFromU8(parts['xl/sharedStrings.xml'])).toMatch(/One-off \(EUR\).*Ash – Elm.*2030-10-01/s);

  await page.keyboard.press('ControlOrMeta+P');
  await enter('File name', 'budget.pdf');
  await expect(page.getByText(/Saved budget\.pdf/)).toBeVisible();
  const [{ text }] = (await readPdf(readFileSync(join(app.folder, 'budget.pdf')))).pages;
  expect(text).toContain('Place 1 order now, for €4,000 and €100 a month more.');
  expect(text).toMatch(/Budget, year 1 €8,800 .*Budget, year 2 €10,000/);
});
