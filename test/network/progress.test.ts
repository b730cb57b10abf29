import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { reporting } from '../../src/analyses/progress';
import { analyze } from '../../src/solver/network/analyze';
import { compile } from '../../src/solver/network/compile';
import { outageOf } from '../../src/solver/network/outage';
import { findPaths } from '../../src/solver/network/paths';
import { Router } from '../../src/solver/network/router';
import { loadPaths } from '../../src/solver/network/routing';
import { anyScenario, demand, link, scenarioOf } from '../support/scenarios';

const line = scenarioOf({
  links: [link('AB', '1G'), link('BC', '1G'), link('CD', '1G')],
  demands: [demand('AB', '1M'), demand('AD', '1M')],
});

/** A router whose every search is slow enough to be reported. */
function slowRouter(heard) {
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
  return reporting(new Router(), { progress: (update) => heard.push(update) });
}

test('routing says how far through the destinations it is, and nothing where it keeps its paths', () => {
  const heard = [];
  const router = slowRouter(heard);
  analyze(line, undefined, router);
  analyze({ ...line, links: line.links.map((one) => ({ ...one, capacity: 2e9 })) }, undefined, router);
  expect(heard).toEqual([0.25, 0.75].map((fraction) => ({ fraction, message: 'Routing' })));
});

test('paths that are searched for again count as another pass', () => {
  const heard = [];
  const network = compile(line);
  loadPaths(network, findPaths(network, outageOf(network), { mostArcsKept: 0, onSearch: slowRouter(heard).onSearch }));
  expect(heard.map(({ message }) => message)).toEqual(['Routing', 'Routing', 'Routing, pass 2', 'Routing, pass 2']);
});

test('a router that was stopped in a search gives fresh results afterwards', () => {
  fc.assert(
    fc.property(anyScenario, (scenario) => {
      const router = new Router();
      analyze(line, undefined, router);
      router.onSearch = () => {
        throw new Error('cancelled');
      };
      expect(() => analyze(scenario, undefined, router)).toThrow('cancelled');
      router.onSearch = undefined;
      for (const next of [scenario, line]) expect(analyze(next, undefined, router)).toEqual(analyze(next));
    }),
    { numRuns: 30 },
  );
});
