import { describe, expect, it } from 'vitest';
import { efficiencyPresets } from '../../src/analyses/crowd/presets';
import { remedyOf } from '../../src/analyses/crowd/remedy';
import { efficiencyAt } from '../../src/model/efficiency';
import { flowLimit } from '../../src/solver/crowd/flow-limit';
import { stabilityOf } from '../../src/solver/crowd/stability';
import { studyOf } from '../support/scenarios';

const linkWith = (efficiency, rate, accessRate?) =>
  studyOf({ capacity: 1000, efficiency, classes: [{ id: 'a', rate, accessRate }] });

/** The birth-death law up to a limit, term by term. */
function summed({ capacity, efficiency, classes: [{ rate, accessRate = Infinity }] }, limit) {
  const terms = [1];
  for (let flows = 1; flows <= limit; flows++)
    terms.push((terms.at(-1) * rate) / Math.min(flows * accessRate, capacity * efficiencyAt(efficiency, flows)));
  const total = terms.reduce((sum, term) => sum + term);
  const refused = terms[limit] / total;
  return { refused, throughput: (rate * (1 - refused) * total) / terms.reduce((sum, term, n) => sum + n * term, 0) };
}

const cases = efficiencyPresets.flatMap(({ efficiency }) =>
  [400, 550, 800, 1100].flatMap((rate) => [undefined, 100, 8].map((cap) => linkWith(efficiency, rate, cap))),
);

describe('what keeps a link going', () => {
  it('is a capacity just above which the verdict turns, and a round one that holds', () => {
    for (const study of cases) {
      const remedy = remedyOf(study);
      const verdictAt = (capacity) => stabilityOf({ ...study, capacity }).verdict;
      expect(remedy === null).toBe(verdictAt(1000) === 'stable');
      if (!remedy) continue;
      expect([verdictAt(remedy.leastCapacity * 1.001), verdictAt(remedy.capacity)]).toEqual(['stable', 'stable']);
      expect(verdictAt(remedy.leastCapacity * 0.999)).not.toBe('stable');
      if (remedy.leastIfIndependent) expect(verdictAt(remedy.leastIfIndependent * 1.001)).toBe('stable-if-poisson');
    }
  });

  it('is a limit on flows whose figures are the summed law’s, and that no other limit clearly beats', () => {
    const unstable = cases.filter((study) => stabilityOf(study).verdict === 'unstable');
    expect(unstable.length).toBeGreaterThan(15);
    for (const study of unstable) {
      const { flows, refused, throughput } = flowLimit(study);
      const wanted = summed(study, flows);
      expect([refused / wanted.refused, throughput / wanted.throughput]).toEqual([
        expect.closeTo(1, 8),
        expect.closeTo(1, 8),
      ]);
      for (let other = 1; other <= 300; other += 3)
        expect(1 - refused).toBeGreaterThan(0.9899 * (1 - summed(study, other).refused));
    }
  });

  it('is the tipping point itself on a cell that tips over', () => {
    const cell = linkWith(efficiencyPresets[0].efficiency, 500);
    expect(flowLimit(cell).flows).toBe(stabilityOf(cell).tippingPoint);
  });

  // At twice the capacity, N places turn away 2^N ÷ (2^(N + 1) − 1), and six carry 99 % of the half that fits.
  it('is the least limit that fills a plainly overloaded link', () =>
    expect(flowLimit(linkWith(undefined, 2000))).toMatchObject({ flows: 6, refused: expect.closeTo(64 / 127, 12) }));
});
