import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backbone, grid } from '../../bench/networks';
import { fairnessVerdict } from '../../src/analyses/fairness/words';
import { allocate } from '../../src/solver/fairness/allocate';
import { detailOf } from '../../src/solver/fairness/detail';
import { fairnessOf } from '../../src/solver/fairness/fairness';
import { anyScenario, demand, link, scenarioOf, studyOf } from '../support/scenarios';

const close = (value) => expect.closeTo(value, 7);
const column = ({ classes }, field) => classes.map((row) => row[field]);

describe('a scenario', () => {
  it('always has exact figures between its bounds, a note for each that is missing, and no NaN', () =>
    fc.assert(
      fc.property(anyScenario, (scenario) => {
        const result = fairnessOf(scenario, { timeLimit: 0.05 });
        expect(JSON.parse(JSON.stringify(result))).toEqual(result);
        for (const { balanced, guaranteed, best, spread } of result.classes)
          if (balanced === null) expect(result.notes.join()).toMatch(/exact figure/);
          else if (!spread) {
            expect(balanced).toBeGreaterThanOrEqual(guaranteed * (1 - 1e-6));
            expect(balanced).toBeLessThanOrEqual(best * (1 + 1e-6));
          }
      }),
      { numRuns: 40 },
    ));

  it('solves the healthy part beside overloaded and unroutable demands', () => {
    const links = [link('AB', 10), link('BC', 1), link('DE', 10)];
    const result = fairnessOf(
      scenarioOf({ links, demands: [demand('AC', 2), demand('AB', 1), demand('DE', 4), demand('AE', 1)] }),
    );
    expect(result.verdict).toBe('unstable');
    expect(column(result, 'balanced')).toEqual([0, null, close(6), 0]);
    expect(column(result, 'method')).toEqual(['overloaded', null, 'tree', 'unroutable']);
    expect(result.classes[2]).toMatchObject({ lower: close(6), upper: close(6), exponential: close(6) });
    expect(result.notes.join()).toMatch(/No exact figure for "AB"/);
  });

  it('is not called stable while a demand has no route', () => {
    const scenario = scenarioOf({ links: [link('AB', 10)], demands: [demand('AB', 1), demand('AC', 1)] });
    expect(fairnessVerdict(scenario, fairnessOf(scenario))).toMatchObject({
      mood: 'bad',
      text: '1 demand with no route · exact figures for 1 of 2 demands',
    });
  });

  // A route that crosses a shared link twice needs two bits of it for each of its own: T = ζ / (C − A).
  it('counts a repeated crossing twice', () => {
    const demands = [demand('AB', 1, { path: ['AB', 'AB', 'AB'] }), demand('AB', 2, { id: 'plain' })];
    expect(column(fairnessOf(scenarioOf({ links: [link('AB', 10)], demands })), 'balanced')).toEqual([
      close(3),
      close(6),
    ]);
  });

  it('finds a tree behind a bundle that never binds, and takes a window as a cap', () => {
    const links = [link('AB', 100, { members: 2 }), link('BC', 10)];
    const profiles = [{ id: 'far', window: 10, rtt: 2 }];
    // Two servers of 5 at half load wait with chance 1/3: T = 1/5 + (1/3)/5.
    const [row] = fairnessOf(scenarioOf({ links, profiles, demands: [demand('AC', 5, { profile: 'far' })] })).classes;
    expect(row).toMatchObject({ balanced: close(3.75), method: 'tree' });
  });

  it('does not count a demand with an exact figure among those that are too large', () => {
    const links = ['AB', 'BC', 'CD'].map((id) => link(id, 1, { members: 64 }));
    const result = fairnessOf(scenarioOf({ links, demands: [demand('AD', 16), demand('AB', 16)] }));
    expect(column(result, 'balanced')).toEqual([null, close(0.5)]);
    expect(result.notes[0]).toMatch(/^Too large for exact figures for "AD":/);
  });

  it.each([
    ['a backbone', backbone(30, 200)],
    ['a grid with countless paths', grid(20, 300)],
  ])('that is too large, as %s is, says so and keeps its bounds', (_, scenario) => {
    const { classes, notes, monotonic } = fairnessOf(scenario);
    expect(notes[0]).toMatch(/^Too large/);
    expect(monotonic).not.toBe(true);
    expect(
      classes.every(({ guaranteed, expected, lower }) => guaranteed > 0 && expected >= guaranteed && lower === null),
    ).toBe(true);
  });
});

describe('a study', () => {
  // Each web flow is followed by a mail flow with chance 1/2, so mail offers 1 + 2 × 1/2 and the link has 6 to spare.
  it('counts follow-ups of another class as load, and stays exact', () => {
    const classes = [
      { id: 'web', rate: 2, next: { mail: 0.5 } },
      { id: 'mail', rate: 1 },
    ];
    const result = fairnessOf(studyOf({ capacity: 10, classes }));
    expect([column(result, 'rate'), column(result, 'balanced'), result.emptyChance]).toEqual([
      [2, 2],
      [close(6), close(6)],
      close(0.6),
    ]);
  });

  // π(n) ∝ 1, 1.2, 1.2 × 0.6, 1.2 × 0.6², …: the total is 4, and Σ n π(n) is 1.2 / 0.4² = 7.5.
  it('follows the birth-death law above the floor of its efficiency curve', () => {
    const result = fairnessOf(
      studyOf({
        capacity: 1,
        efficiency: [
          [1, 0.5],
          [2, 1],
        ],
        classes: [{ id: 'a', rate: 0.6 }],
      }),
    );
    expect(result).toMatchObject({ verdict: 'stable-if-poisson', floor: 0.5, emptyChance: close(0.25) });
    expect(result.classes[0]).toMatchObject({ balanced: close((0.6 * 4) / 7.5), guaranteed: null, best: null });
  });

  it('withholds a balanced figure that an efficiency curve pushes below the guarantee', () => {
    const classes = [
      { id: 'fast', rate: 0.5 },
      { id: 'slow', rate: 0, accessRate: 0.01 },
    ];
    const result = fairnessOf(
      studyOf({
        capacity: 1,
        efficiency: [
          [1, 1],
          [3, 0.6],
        ],
        classes,
      }),
    );
    expect(column(result, 'balanced')).toEqual([expect.any(Number), null]);
    expect(result.notes.join()).toMatch(/efficiency curve/);
  });

  it('in overload claims no upper bound for a queue that its weight protects', () => {
    const classes = [
      { id: 'flood', rate: 2 },
      { id: 'voice', rate: 0.1 },
    ];
    expect(column(fairnessOf(studyOf({ capacity: 1, sharing: 'gps', classes })), 'upper')).toEqual([null, null]);
    expect(column(fairnessOf(studyOf({ capacity: 1, sharing: 'dps', classes })), 'upper')).toEqual([0, 0]);
  });
});

describe('throughput against load', () => {
  // Figure 6: with no load on the long route, T = 2/(1 − ρ) − 1 against store-forward's 2/(1 − ρ).
  it('redraws the line', () => {
    const line = scenarioOf({
      links: [link('AB', 1), link('BC', 1)],
      demands: [demand('AC', 0), demand('AB', 0.33), demand('BC', 0.33)],
    });
    const { curve, load } = detailOf(line, 'AC');
    expect([load, curve.length]).toEqual([0.33, 22]);
    for (const { load, balanced, storeForward } of curve)
      expect([balanced, storeForward]).toEqual([close((1 - load) / (1 + load)), close((1 - load) / 2)]);
  });

  it('shows an overloaded link at the loads that it could carry', () => {
    const { curve, moreThan } = detailOf(
      studyOf({ capacity: 1, efficiency: 0.5, classes: [{ id: 'a', rate: 3 }] }),
      'a',
    );
    expect([curve.length, moreThan]).toEqual([21, null]);
    for (const { load, balanced } of curve) expect(balanced).toBeCloseTo(0.5 - load, 9);
  });
});

describe('fixed flows', () => {
  const bundle = scenarioOf({
    links: [link('AB', 10, { members: 2 })],
    demands: [demand('AB', 1), demand('AB', 1, { id: 'other' })],
  });
  const flowsOf = (counts) => Object.entries(counts).map(([id, flows]) => ({ id, flows }));

  it.each([
    [{ AB: 1 }, [10, 0], [10, null]],
    [{ AB: 1, other: 1 }, [10, 10], [10, 10]],
    [{ AB: 3 }, [20, 0], [5, null]],
  ])('are dealt over a bundle’s members, and none outruns one: %j', (counts, rates, slowest) => {
    const result = allocate(bundle, { policy: 'max-min', flows: flowsOf(counts) });
    expect([column(result, 'rate'), column(result, 'perFlow')]).toEqual([rates, slowest]);
  });

  it('mark the links that they fill', () => {
    const scenario = scenarioOf({ links: [link('AB', 10), link('CB', 4)], demands: [demand('AC', 1)] });
    expect(allocate(scenario, { policy: 'balanced', flows: flowsOf({ AC: 2 }) }).links).toEqual([
      { id: 'AB', from: 'A', to: 'B', load: close(4), utilisation: close(0.4), full: false },
      { id: 'CB', from: 'B', to: 'C', load: close(4), utilisation: 1, full: true },
    ]);
  });

  it('need no list of a grid’s paths, and are refused where the states are too many', () => {
    const scenario = grid(20, 200);
    const flows = scenario.demands.map(({ id }) => ({ id, flows: 3 }));
    expect(column(allocate(scenario, { policy: 'max-min', flows }), 'rate').every((rate) => rate > 0)).toBe(true);
    const refused = allocate(scenario, { policy: 'store-forward', flows });
    expect([column(refused, 'rate').includes(null), refused.notes[0]]).toEqual([
      true,
      expect.stringMatching(/^No store-forward rates/),
    ]);
  });
});
