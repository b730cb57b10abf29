import { expect, test } from 'vitest';
import { backbone } from '../../bench/networks';
import { allChoices, menuOf } from '../../src/solver/sizing/catalogue';
import { dimension } from '../../src/solver/sizing/dimension';
import { Ladder, ONE_PERIOD } from '../../src/solver/sizing/ladder';
import { problemOf } from '../../src/solver/sizing/problem';
import { RowPool } from '../../src/solver/sizing/row-pool';
import { RowPrices } from '../../src/solver/sizing/row-prices';

test('row prices raise the bound, and never past the optimum', async () => {
  const scenario = backbone(25, 250);
  const { cost } = await dimension(scenario);
  const problem = problemOf(scenario, {}, () => {});
  const ladders = allChoices(problem).map(
    (choices, link) => new Ladder(scenario.links[link], menuOf(problem, link, choices), ONE_PERIOD),
  );
  const pool = new RowPool([problem], ladders);
  const watch = { deadline: Infinity, tick() {} };
  for (let round = 0; round < 4; round++) pool.rowsBrokenBy(pool.cheapest(), watch);

  const prices = new RowPrices(pool);
  for (let round = 0; round < 12; round++) {
    prices.improve(50, 0.02);
    if (round > 3) prices.tighten(50);
  }
  expect(prices.bound).toBeGreaterThan(pool.costOf(pool.cheapest()));
  expect(prices.bound).toBeLessThanOrEqual(cost);
});
