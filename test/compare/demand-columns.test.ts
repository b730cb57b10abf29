import fc from 'fast-check';
import { expect, test } from 'vitest';
import { demandColumns, demandsOfColumns } from '../../src/analyses/compare/demand-columns';
import { compare } from '../../src/solver/compare/compare';
import { anyScenario } from '../support/scenarios';

const anyPolicy = fc.constantFrom(undefined, { survive: ['link'] }, { basis: 'expected' });
const upgraded = (plan) => ({ ...plan, links: plan.links.map((link) => ({ ...link, capacity: 2 * link.capacity })) });

test('the window gets the very rows that the command does', () => {
  fc.assert(
    fc.property(anyScenario, fc.option(anyScenario, { freq: 2 }), anyPolicy, (a, other, policy) => {
      const { demands, nodes } = compare({ ...a, policy }, other ?? upgraded(a));
      expect(demandsOfColumns(structuredClone(demandColumns(demands, nodes)), nodes)).toStrictEqual(demands);
    }),
    { numRuns: 60 },
  );
});
