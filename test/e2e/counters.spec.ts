import { readFileSync } from 'node:fs';
import { expect, test } from './app';
import { dropFiles, expectVerdict, inspectorOf, rowsOf, setField } from './window';

const dialogOf = (page) => page.getByRole('dialog', { name: 'Import', exact: true });
const tab = (page, name) => page.getByRole('tab', { name }).click();
const loadRow = (page, from, to) => rowsOf(page, 'Loads').filter({ hasText: new RegExp(`${from}\\s*${to}`) });

async function finishImport(page) {
  await dialogOf(page).getByRole('button', { name: 'Import', exact: true }).click();
  await expect(dialogOf(page)).toBeHidden();
}

test('one spreadsheet of circuits and percentiles answers every question', async ({ app }) => {
  const { page } = app;
  await dropFiles(page, { 'circuits.csv': readFileSync('resources/examples/circuits.csv', 'utf8') });
  await expect(dialogOf(page)).toContainText('72 demands were deduced');
  await dialogOf(page).getByLabel('Target').fill('500M');
  await finishImport(page);
  await expectVerdict(page, 'of 72 demands guaranteed');

  await tab(page, 'Loads');
  await expect(rowsOf(page, 'Loads').first()).toContainText(/(\d\.\d+ Gbit\/s).*%\s*\1/);

  await tab(page, 'Failures');
  await expect(page.getByText('The network survives any one link failing.')).toBeVisible();
  await tab(page, 'Plan');
  await expect(page.getByText(/Order by/).first()).toBeVisible();
  await page.getByText('Run-out', { exact: true }).click();
  await expect(page.getByText(/Bern → Lausanne is the first link to run out/)).toBeVisible();
  await page.getByText('Sizing', { exact: true }).click();
  await expect(page.getByText(/All 72 targets are guaranteed/)).toBeVisible();
  await tab(page, 'Report');
  await expect(page.getByLabel('Measured loads')).toBeChecked();
  await expect(page.getByRole('figure', { name: /^Page 1 of/ })).toBeVisible({ timeout: 60_000 });
});

test('new loads, typed or dropped, give new demands in the same undo step', async ({ app }) => {
  const { page } = app;
  await dropFiles(page, {
    'circuits.csv': 'Circuit,From,To,Capacity,Out,In\nCK-1,Ash,Elm,10G,6G,1G\nCK-2,Elm,Oak,10G,4G,1G',
  });
  await expect(dialogOf(page)).toContainText('6 demands');
  await finishImport(page);
  await expectVerdict(page, 'Stable');

  await tab(page, 'Loads');
  await loadRow(page, 'Ash', 'Elm').click();
  await setField(page, 'Measured forward', '11G');
  await expectVerdict(page, '1 link overloaded');
  await page.getByRole('button', { name: /^Undo/ }).click();
  await expectVerdict(page, 'Stable');
  await expect(loadRow(page, 'Ash', 'Elm')).toContainText(/6 Gbit\/s.*6 Gbit\/s/);

  const hours = Array.from({ length: 96 }, (_, hour) => `${1772409600 + 3600 * hour},${hour % 24 === 20 ? 12 : 5}G,1G`);
  await dropFiles(page, { 'grafana.csv': ['Time,CK-1 out,CK-1 in', ...hours].join('\n') });
  await dialogOf(page).getByLabel('Take the').selectOption({ label: 'Maximum' });
  await expect(dialogOf(page)).toContainText('as the maximum of 192 samples');
  await finishImport(page);
  await expectVerdict(page, '1 link overloaded');
  await expect(inspectorOf(page)).toContainText('The busy hour is 20:00 to 21:00 UTC');
  await expect(inspectorOf(page).getByRole('img', { name: /Each day's 95th percentile/ })).toBeVisible();
});
