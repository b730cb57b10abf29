import AxeBuilder from '@axe-core/playwright';
import { backbone } from '../../bench/networks';
import { expect, test } from './app';

const link = (id) => ({ id, from: id[0], to: id[1], capacity: '10G' });
const demand = (id) => ({ id, from: id[0], to: id[1], rate: '6G', profile: 'home' });

// A triangle. Losing AB or AC puts 12G on the other, which then needs a second 10G member.
const triangle = {
  format: 'headroom-scenario/1',
  name: 'Triangle',
  nodes: ['A', 'B', 'C'].map((id) => ({ id })),
  links: ['AB', 'BC', 'AC'].map(link),
  profiles: [{ id: 'home', accessRate: '1G', target: '500M' }],
  demands: ['AB', 'AC'].map(demand),
};

const open = (page, name) => page.getByRole('tab', { name, exact: true }).click();
const faultsOf = async (page) => (await new AxeBuilder({ page }).analyze()).violations.map(({ id }) => id);

async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

test.describe('with a scenario', () => {
  test.use({ launch: { files: { 'plan.json': triangle } } });

  test('an upgrade that survives any link is found, compared, and applied', async ({ app: { page } }) => {
    await open(page, 'Sizing');
    await page.getByRole('button', { name: 'Ethernet, 1G to 400G' }).click();
    await expect(page.getByText('To build it new, buy 2 × 10G and 1 × 1G for a cost of 9.')).toBeVisible();
    await page.getByLabel('Any one link').check();
    await page.getByLabel('Keep what is installed').check();
    await expect(page.getByText('To upgrade, buy 2 × 10G for a cost of 8.')).toBeVisible();
    await expect(page.getByRole('row', { name: /50 % rule.*20/ })).toBeVisible();
    await expect(page.getByRole('grid', { name: 'Bill of materials' })).toContainText('Its load, with A – C down');
    await expect(page.getByRole('progressbar')).toBeHidden();
    expect(await faultsOf(page)).toEqual([]);

    await page.getByRole('button', { name: 'Apply as a new scenario' }).click();
    await expect(page.getByText('Triangle, sized').first()).toBeVisible();
    await open(page, 'Failures');
    await expect(page.getByText('The network survives any one link failing.')).toBeVisible();
  });

  test('a failure shows its state, takes more items by hand, and opens the overloaded link', async ({
    app: { page },
  }) => {
    await open(page, 'Failures');
    await page.getByRole('grid', { name: 'Worst first' }).getByText('A – B').click();
    await expect(page.getByText('2 cross an overloaded link')).toBeVisible();
    expect(await faultsOf(page)).toEqual([]);

    await page.getByRole('button', { name: 'Fail an item…' }).click();
    await page.getByRole('option', { name: 'A – C' }).click();
    await expect(page.getByText('2 with no route')).toBeVisible();
    await page.getByRole('button', { name: 'Restore A – C' }).click();
    await page.getByRole('button', { name: 'Study A → C' }).click();
    await expect(page.getByRole('tab', { name: 'Overload' })).toHaveAttribute('aria-selected', 'true');
  });

  test('growth gives dates by its settings, which come back with the project', async ({ app }) => {
    await open(app.page, 'Growth');
    await enter(app.page, 'Traffic as of', '2030-01-01');
    await enter(app.page, 'home', '25');
    await enter(app.page, 'Ceiling', '75');
    // 60 % × 1.25 is 75 %.
    const verdict = /in 12 months, on 1 Jan 2031. Order by 1 Oct 2030/;
    await expect(app.page.getByText(verdict)).toBeVisible();
    expect(await faultsOf(app.page)).toEqual([]);

    await app.crashAndRestart();
    await app.page.getByRole('button', { name: /^Triangle/ }).click();
    await open(app.page, 'Growth');
    await expect(app.page.getByLabel('home', { exact: true })).toHaveValue('25 %');
    await expect(app.page.getByText(verdict)).toBeVisible();
  });
});

test.describe('with a network too large to prove quickly', () => {
  test.use({ launch: { files: { 'large.json': backbone(150, 3000) } } });

  test('a cancelled search leaves a valid design and its gap', async ({ app: { page } }) => {
    await open(page, 'Sizing');
    await page.getByRole('button', { name: 'Size the links' }).click();
    await expect(page.getByText(/^not proved optimal, gap/)).toBeVisible();
    await page.getByRole('button', { name: 'Cancel' }).click();
    await expect(page.getByText('Cancelled')).toBeVisible();
    await page.getByRole('button', { name: 'Apply as a new scenario' }).click();
    await expect(page.getByText('3,000 of 3,000 demands guaranteed')).toBeVisible();
  });
});

test('the calculator works with no project', async ({ app: { page } }) => {
  await page.getByRole('button', { name: 'Quick calculator' }).click();
  // 8G ÷ (C (C − 8G)) = 1 ÷ 1G gives C = 4G + √24 G.
  await expect(page.getByRole('dialog')).toContainText('8.9 Gbit/s');
  expect(await faultsOf(page)).toEqual([]);
  await open(page, 'Transfer time');
  await enter(page, 'Size', '1 MiB');
  await enter(page, 'Link capacity', '1M');
  await expect(page.getByRole('dialog')).toContainText('8.389 s');
  await open(page, 'Calls');
  await enter(page, 'Offered traffic, in erlangs', '1e9');
  await expect(page.getByRole('alert')).toContainText('limit');
});
