// Goes through the guide's example in the built app, and saves the pictures of the guide and the README.
import { readFileSync } from 'node:fs';
import { launchApp } from '../test/e2e/launch.ts';

const PRICES = 'Capacity\tCost\n1G\t€900\n10G\t€4,800\n100G\t€26,000\n400G\t€70,000\n';

const app = await launchApp({ files: { 'circuits.csv': readFileSync('resources/examples/circuits.csv') } });

async function save(path) {
  const { page } = app;
  const isBusy = () => document.querySelector('[aria-busy=true], [role=progressbar], progress') !== null;
  do await page.waitForTimeout(1500);
  while (await page.evaluate(isBusy));
  for (const notice of await page.getByRole('button', { name: 'Dismiss' }).all()) await notice.click();
  await page.mouse.move(0, 400);
  await page.screenshot({ path: `docs/${path}.png` });
}

const open = (name) => app.page.getByRole('tab', { name, exact: true }).click();
const selectFirstDemand = () => app.page.getByRole('grid', { name: 'Demands' }).getByRole('gridcell').first().click();

try {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  await dialog.getByText('demands were deduced').waitFor();
  await dialog.getByLabel('Access rate').fill('1G');
  await dialog.getByLabel('Target').fill('500M');
  await save('pictures/import');
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await page.getByRole('status', { name: 'Verdict' }).getByText('Stable').waitFor();
  await selectFirstDemand();
  await save('pictures/network');

  await open('Ports');
  await page.getByRole('grid', { name: 'Ports' }).getByRole('gridcell').first().click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), PRICES);
  await page.keyboard.press('ControlOrMeta+v');
  await open('Plan');
  await page.getByLabel('Any one link').check();
  await save('pictures/plan');
  await open('Report');
  await page.getByRole('figure', { name: /^Page 1 of/ }).waitFor();
  await save('pictures/report');

  await app.restart({ files: { 'backbone.json': readFileSync('resources/examples/regional-backbone.json') } });
  await app.page.getByRole('status', { name: 'Verdict' }).getByText('demands').waitFor();
  await selectFirstDemand();
  await save('screenshot');
} finally {
  await app.close();
}
