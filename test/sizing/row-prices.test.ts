import { expect, test } from 'vitest';
import { backbone } from '../../bench/networks';
import { allChoices, menuOf } from '../../src/solver/sizing/catalogue';
import { dimension } from '../../src/solver/sizing/dimension';
import { problemOf } from '../../src/solver/sizing/problem';
import { RowPool } from '../../src/solver/sizing/row-pool';
import { RowPrices } from '../../src/solver/sizing/row-prices';
import { brokenRows } from '../../src/solver/sizing/rows';
import { blendOf } from '../../src/solver/sizing/terms';

test('row prices raise the bound, and never past the optimum', async () => {
  const scenario = backbone(25, 250);
  const { cost } = await dimension(scenario);
  const problem = problemOf(scenario, {}, () => {});
  const menus = allChoices(problem).map((choices, link) => menuOf(problem, link, choices));
  const pool = new RowPool(problem, menus);
  const watch = { deadline: Infinity, tick() {} };
  for (let round = 0; round < 4; round++)
    for (const row of brokenRows(problem, blendOf(pool.choicesOf(pool.cheapest())), watch)) pool.add(row);

  const prices = new RowPrices(pool);
  prices.improve(400, 1.2 * cost);
  expect(prices.bound).toBeGreaterThan(pool.costOf(pool.cheapest()));
  expect(prices.bound).toBeLessThanOrEqual(cost);
});
