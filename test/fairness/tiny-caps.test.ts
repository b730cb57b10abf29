import { describe, expect, it } from 'vitest';
import { crowdLaw } from '../../src/solver/crowd/birth-death';
import { detailOf } from '../../src/solver/fairness/detail';
import { exactThroughput } from '../../src/solver/fairness/exact/exact-throughput';
import { fairnessOf } from '../../src/solver/fairness/fairness';
import { demand, link, scenarioOf, studyOf } from '../support/scenarios';

const cappedLink = (accessRate, rate = '50G') =>
  scenarioOf({
    links: [link('AB', '100G')],
    profiles: [{ id: 'capped', accessRate }],
    demands: [demand('AB', rate, { profile: 'capped' })],
  });

describe('an access rate far below the capacity', () => {
  // Half the link is free, so every flow runs at its cap.
  it.each([10, 100, 1e4])('gives %d bit/s to the flows capped at it', (accessRate) => {
    const [{ balanced, method }] = fairnessOf(cappedLink(accessRate), { timeLimit: 5 }).classes;
    expect([balanced / accessRate, method]).toEqual([expect.closeTo(1, 9), 'birth-death']);
  });

  // With N = C ÷ a places and m = load ÷ a, the time per bit is 1/a + Erlang's C(N, m) ÷ (C − load).
  it('agrees with Erlang’s C formula on a link so full that the crowd does queue', () => {
    const places = 1e7;
    const mean = 0.9999 * places;
    let blocking = 1;
    for (let count = 1; count <= places; count++) blocking = (mean * blocking) / (count + mean * blocking);
    const waiting = blocking / (1 - 0.9999 * (1 - blocking));
    const wanted = 1 / (1e-4 + waiting / 1e7);
    expect(wanted).toBeLessThan(9995);
    expect(exactThroughput(cappedLink(1e4, 99.99e9))[0] / wanted).toBeCloseTo(1, 9);
    const study = studyOf({ capacity: '100G', classes: [{ id: 'a', rate: 99.99e9, accessRate: 1e4 }] });
    expect(crowdLaw(study).balanced / wanted).toBeCloseTo(1, 9);
  });

  it.each(['fair', 'dps', 'gps'])('falls back on the bounds beside a fast class, under %s', (sharing) => {
    const classes = [
      { id: 'slow', rate: '40G', accessRate: 10, weight: 2 },
      { id: 'fast', rate: '10G', accessRate: '1G' },
    ];
    const result = fairnessOf(studyOf({ capacity: '100G', sharing, classes }), { timeLimit: 1 });
    expect(result.classes[0]).toMatchObject({ balanced: null, guaranteed: expect.closeTo(10, 6) });
    expect(result.notes.join()).toMatch(/Too large for exact figures/);
  });

  it('lists no law for a crowd of millions', () => {
    const { moreThan, curve } = detailOf(cappedLink(1e4), 'AB');
    expect(moreThan.balanced).toBeNull();
    expect(curve.at(-1).balanced).toBeCloseTo(1e4, 3);
  });
});
