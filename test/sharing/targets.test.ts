import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sharingVerdict } from '../../src/analyses/sharing/words';
import { compareSharing } from '../../src/solver/sharing/compare-sharing';
import { studyOf } from '../support/scenarios';

/**
 * With exponential sizes, no sharing leaves a set of classes less work than it would have alone on the link,
 * Σ load × size ÷ (C − Σ load), and weighted flows come as near to each such limit as one likes. At its target a class
 * holds load × size ÷ target. This is the least ratio of the two over all sets: weights exist where it is above 1.
 */
function roomIn({ capacity, classes }) {
  const targeted = classes.filter(({ target }) => target);
  let least = Infinity;
  for (let set = 1; set < 2 ** targeted.length; set++) {
    const members = targeted.filter((_, at) => set & (1 << at));
    const sum = (term) => members.reduce((total, item) => total + term(item), 0);
    const alone = sum(({ rate, size }) => rate * size.mean) / (capacity - sum(({ rate }) => rate));
    least = Math.min(least, sum(({ rate, size, target }) => (rate * size.mean) / target) / alone);
  }
  return least;
}

const anyStudy = fc
  .array(fc.tuple(fc.integer({ min: 4, max: 18 }), fc.integer({ min: 1, max: 3 }), fc.nat(16)), {
    minLength: 2,
    maxLength: 5,
  })
  .map((classes) =>
    studyOf({
      capacity: 100,
      sharing: 'dps',
      classes: classes.map(([rate, mean, target], at) => ({
        id: `c${at}`,
        rate,
        size: { mean },
        target: target === 0 && at > 0 ? undefined : 15 + 5 * target,
      })),
    }),
  );

const pair = (sharing, targets, more = {}) =>
  studyOf({
    capacity: 1e9,
    sharing,
    classes: targets.map((target, at) => ({ id: `c${at}`, rate: 3e8, target, ...more })),
  });

describe('the weights for a study’s targets', () => {
  it('are found just where the conservation of work allows them, as whole numbers', () => {
    const outcomes = new Set();
    fc.assert(
      fc.property(anyStudy, (study) => {
        const room = roomIn(study);
        fc.pre(room < 1 || room > 1.02);
        const { search, other, classes } = compareSharing(study);
        outcomes.add(search.outcome);
        expect(search.outcome).toBe(room > 1 ? 'met' : 'none');
        expect(other.weights.every(({ weight }) => Number.isInteger(weight) && weight >= 1)).toBe(true);
        if (room > 1) expect(classes.every(({ other, target }) => other.throughput >= (target ?? 0))).toBe(true);
      }),
      { numRuns: 300 },
    );
    expect(outcomes).toEqual(new Set(['met', 'none']));
  });

  it('stay equal where that will do', () =>
    expect(compareSharing(pair('dps', [3e8, 2e8])).other.weights.map(({ weight }) => weight)).toEqual([1, 1]));

  it.each([
    [[5e8, 3.2e8], 'met'],
    [[5e8, 3.4e8], 'none'],
  ])('agree with a scan of weighted queues for targets of %j', (targets, outcome) => {
    const study = pair('gps', targets);
    const scan = Array.from({ length: 16 }, (_, step) =>
      compareSharing(study, { weights: [{ id: 'c0', weight: 1.2 ** step }] }),
    );
    const works = scan.some(({ classes }) => classes.every(({ other }) => other.status === 'met'));
    expect([compareSharing(study).search.outcome, works]).toEqual([outcome, outcome === 'met']);
  });

  it('are searched for by simulation for other sizes, and checked on other flows', () => {
    const size = { law: 'deterministic' };
    const found = compareSharing(pair('gps', [4.6e8, 2.4e8], { size }), { flows: 100_000 });
    expect([found.method, found.search.outcome]).toEqual(['simulated', 'met']);
    expect(found.classes.map(({ today }) => today.status)).toEqual(['missed', 'met']);
    expect(compareSharing(pair('gps', [5.5e8, 5.5e8], { size }), { flows: 50_000 }).search.outcome).toBe('none');
  });

  it('name a class that would miss its target even alone', () => {
    const study = pair('dps', [8e8, 1e8]);
    const result = compareSharing(study);
    expect(result.search).toEqual({ outcome: 'none', outOfReach: [{ id: 'c0', alone: expect.closeTo(7e8, 0) }] });
    expect(sharingVerdict(study, result).details[0]).toMatch(/link to itself, “c0” would get 700 Mbit\/s/);
  });

  // Beside a queue that never empties, a class has its weight's share of the link, less its own load.
  it('protect a class from another’s overload by queues, and not by flows', () => {
    const classes = [
      { id: 'voice', rate: 2e8, target: 4e8 },
      { id: 'bulk', rate: 1e9 },
    ];
    const study = studyOf({ capacity: 1e9, classes });
    const { search, other, classes: shifts } = compareSharing(study, { flows: 100_000 });
    const [own, rest] = other.weights.map(({ weight }) => weight);
    expect([search.outcome, shifts[0].effect, shifts[1].effect]).toEqual(['met', 'gains', 'overloaded']);
    expect(shifts[0].other.throughput / 1e9).toBeCloseTo(own / (own + rest) - 0.2, 1);
    expect(compareSharing(study, { sharing: 'dps' }).search.outcome).toBe('none');
  });
});
