import fc from 'fast-check';
import { expect, test } from 'vitest';
import { demandColumns, demandsOfColumns } from '../../src/analyses/compare/demand-columns';
import { sharingLists } from '../../src/solver/compare/changes';
import { compare } from '../../src/solver/compare/compare';
import { analyze } from '../../src/solver/network/analyze';
import { anyScenario } from '../support/scenarios';

const anyPolicy = fc.constantFrom(undefined, { survive: ['link'] }, { basis: 'expected' });
const upgraded = (plan) => ({ ...plan, links: plan.links.map((link) => ({ ...link, capacity: 2 * link.capacity })) });

test('a plan that repeats the other’s lists is compared as one that shares them', () => {
  fc.assert(
    fc.property(anyScenario, fc.nat(), (a, place) => {
      const b = structuredClone(upgraded(a));
      expect(sharingLists(a, b).demands).toBe(a.demands);
      expect(sharingLists(a, b).profiles).toBe(a.profiles);
      expect(
        compare(a, b)
          .demands.map((row) => row.b.expected)
          .sort(),
      ).toEqual(
        analyze(b)
          .demands.map(({ expected }) => expected)
          .sort(),
      );
      const changed = b.demands[place % b.demands.length];
      if (!changed) return;
      changed.growth = 0.123;
      expect(sharingLists(a, b)).toEqual(b);
    }),
    { numRuns: 40 },
  );
});

test('the window gets the very rows that the command does', () => {
  fc.assert(
    fc.property(anyScenario, fc.option(anyScenario, { freq: 2 }), anyPolicy, (a, other, policy) => {
      const { demands, nodes } = compare({ ...a, policy }, other ?? upgraded(a));
      expect(demandsOfColumns(structuredClone(demandColumns(demands, nodes)), nodes)).toStrictEqual(demands);
    }),
    { numRuns: 60 },
  );
});
