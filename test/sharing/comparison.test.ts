import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shiftTable } from '../../src/analyses/sharing/tables';
import { sharingVerdict } from '../../src/analyses/sharing/words';
import { cellText } from '../../src/present/table';
import { allocate } from '../../src/solver/fairness/allocate';
import { compareSharing } from '../../src/solver/sharing/compare-sharing';
import { anyScenario, demand, link, scenarioOf, studyOf } from '../support/scenarios';

/** An Erlang law of one stage is exponential, but is not taken for it: the answer is known, and has to be simulated. */
const DISGUISED = { law: 'erlang', cv: 1 };

const twoClasses = (size?) =>
  studyOf({
    capacity: 1e9,
    classes: [
      { id: 'gold', rate: 3e8, weight: 4, size },
      { id: 'silver', rate: 2e8, size },
    ],
  });

// Two weighted classes of one mean size: T_1 = (1 + ρ_2 (w_2 − w_1) ÷ D) ÷ (1 − ρ), with D = Σ w_k (1 − ρ_k) = 3.6.
const changes = [1 / (1 - 0.6 / 3.6) - 1, 1 / (1 + 0.9 / 3.6) - 1];

describe('another way of sharing', () => {
  it('is exact on a link with exponential sizes', () => {
    const { method, other, classes } = compareSharing(twoClasses());
    expect([method, other.sharing]).toEqual(['exact', 'dps']);
    expect(classes.map(({ change }) => change)).toEqual(changes.map((change) => expect.closeTo(change, 12)));
    expect(classes.map(({ effect, margin }) => [effect, margin])).toEqual([
      ['gains', 0],
      ['loses', 0],
    ]);
  });

  it('is simulated with margins that hold the true change about 19 times in 20', () => {
    const shifts = Array.from({ length: 40 }, (_, seed) => {
      const { method, classes } = compareSharing(twoClasses(DISGUISED), { flows: 10_000, seed });
      expect(method).toBe('simulated');
      return classes.map(({ change, margin }, at) => ({ margin, error: Math.abs(change - changes[at]) }));
    }).flat();
    expect(shifts.filter(({ error, margin }) => error <= margin).length).toBeGreaterThanOrEqual(70);
    expect(Math.max(...shifts.map(({ margin }) => margin))).toBeLessThan(0.05);
  });

  // On a line of equal links, proportional sharing is balanced: T = 1 ÷ 0.9 + 2 (1 ÷ 0.5 − 1 ÷ 0.9) for the long route.
  it('finds the closed form of proportional sharing on a line', () => {
    const demands = [demand('AC', 1e8), demand('AB', 4e8), demand('BC', 4e8)];
    const line = scenarioOf({ links: [link('AB', 1e9), link('BC', 1e9)], demands });
    const [long] = compareSharing(line, { flows: 100_000 }).classes;
    expect(long.effect).toBe('loses');
    expect((long.other.throughput / 1e9) * (4 - 1 / 0.9)).toBeCloseTo(1, 1);
  });

  it('doubles the fastest profile’s weight unasked, and knows that proportional sharing changes nothing on a tree', () => {
    const tree = scenarioOf({
      links: [link('AB', 1e9), link('BC', 5e8)],
      profiles: [{ id: 'slow', accessRate: 2e8 }, { id: 'fast' }],
      demands: [demand('AB', 2e8, { profile: 'slow' }), demand('AC', 2e8, { profile: 'fast' })],
    });
    expect(compareSharing(tree).other.weights.map(({ weight }) => weight)).toEqual([1, 2]);
    const { method, other, classes } = compareSharing(tree, { sharing: 'proportional' });
    expect([method, other.sharing, ...classes.map(({ change }) => change)]).toEqual(['exact', 'proportional', 0, 0]);
    const flows = [
      { id: 'AB', flows: 7 },
      { id: 'AC', flows: 9 },
    ];
    const ratesUnder = (policy) => allocate(tree, { policy, flows }).classes.map(({ rate }) => Math.round(rate));
    expect(ratesUnder('proportional')).toEqual(ratesUnder('max-min'));
  });

  it('weighs a scenario’s profiles, averages a demand over its paths, and names those that miss a target', () => {
    const scenario = scenarioOf({
      links: [link('AB', 1e9, { members: 2 })],
      profiles: [{ id: 'gold' }, { id: 'silver', target: 4.5e8 }],
      demands: [demand('AB', 6e8, { profile: 'gold' }), demand('AB', 4e8, { id: 'rest', profile: 'silver' })],
    });
    const result = compareSharing(scenario, { weights: [{ id: 'gold', weight: 4 }] });
    expect(result.profiles.map(({ change }) => change)).toEqual(changes.map((change) => expect.closeTo(change, 12)));
    expect(sharingVerdict(scenario, result)).toMatchObject({
      mood: 'warning',
      details: expect.arrayContaining(['1 demand falls below target.']),
    });
  });

  it('tells overloaded, unroutable and idle demands from those that it measures', () => {
    const scenario = scenarioOf({
      links: [link('AB', 1e9), link('CD', 1e9)],
      demands: [demand('AB', 2e9), demand('AC', 1e8), demand('DC', 0), demand('CD', 5e8)],
    });
    const result = compareSharing(scenario, { flows: 20_000 });
    expect(result.classes.map(({ effect }) => effect)).toEqual(['overloaded', 'unroutable', 'idle', 'same']);
    expect(sharingVerdict(scenario, result).mood).toBe('bad');
  });

  it('survives JSON on any small network, and prints no stray figure', () =>
    fc.assert(
      fc.property(anyScenario, (scenario) => {
        const result = compareSharing(scenario, { flows: 1000 });
        expect(JSON.parse(JSON.stringify(result))).toEqual(result);
        const { rows, columns } = shiftTable(result, result.classes, 'Demand');
        const { text, details } = sharingVerdict(scenario, result);
        const cells = rows.flatMap((row) => columns.map((column) => cellText(column, row)));
        expect([text, ...details, ...cells].join(' ')).not.toMatch(/NaN|undefined|Infinity|\de[+-]\d/);
      }),
      { numRuns: 15 },
    ));

  it('says why there are no figures, at once for a huge crowd and at the time limit', () => {
    const crowded = studyOf({
      capacity: '100G',
      classes: [
        { id: 'slow', rate: '40G', accessRate: 10 },
        { id: 'fast', rate: '10G' },
      ],
    });
    expect(compareSharing(crowded)).toMatchObject({ method: null, obstacle: expect.stringMatching(/too many flows/) });
    expect(compareSharing(twoClasses(DISGUISED), { timeLimit: 0 }).obstacle).toMatch(/time limit/);
  });
});
