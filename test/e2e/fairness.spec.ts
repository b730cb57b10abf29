import { expect, test } from './app';

const rowOf = (page, table, name) => page.getByRole('grid', { name: table }).getByRole('row').filter({ hasText: name });

test('a line gets exact figures, a counterexample, and policies side by side', async ({ app: { page } }) => {
  await page.getByRole('button', { name: 'Line', exact: true }).click();
  await expect(rowOf(page, 'Under balanced fairness', 'left')).toContainText('499 Mbit/s');
  const counterexample = page.getByText(/ending a flow of “left” slows each flow of “right”/);
  await expect(counterexample).toBeHidden();
  await page.getByText('Ending a flow slows no other').click();
  await expect(counterexample).toBeVisible();
  await expect(page.getByRole('img', { name: 'Throughput of “through” under balanced fairness' })).toBeVisible();
  await rowOf(page, 'Under balanced fairness', 'left').click();
  await expect(page.getByRole('img', { name: 'Flows of “left” in progress' })).toBeVisible();

  await page.getByText('Fixed flows').click();
  const left = rowOf(page, 'Rate of one flow', 'left');
  await expect(left).toContainText('667 Mbit/s');
  await left.getByRole('gridcell').nth(1).click();
  await page.keyboard.type('3');
  await page.keyboard.press('Enter');
  // Max-min splits the left link among four flows, and the right flow takes the rest of its own.
  await expect(rowOf(page, 'Rate of one flow', 'right').getByRole('gridcell').nth(2)).toHaveText('750 Mbit/s');
});

test('a study’s bounds follow its edits', async ({ app: { page } }) => {
  await page.getByRole('button', { name: 'DPS', exact: true }).click();
  const gold = rowOf(page, 'Under weighted flows', 'gold');
  await expect(gold).toContainText('313 Mbit/s');
  await page.getByLabel('Capacity', { exact: true }).fill('600M');
  await page.keyboard.press('Enter');
  await expect(gold.getByRole('gridcell').nth(1)).toHaveText('0 bit/s');
  await expect(page.getByText(/its series diverges at this load/)).toBeVisible();
});
