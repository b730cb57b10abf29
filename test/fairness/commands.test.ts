import { describe, expect, it } from 'vitest';
import { headroom, scratchFolder } from '../support/cli';
import { demand, link, scenarioOf, studyOf } from '../support/scenarios';

const files = {
  'line.json': scenarioOf({
    links: [link('AB', '1G'), link('BC', '1G')],
    demands: [demand('AC', 0), demand('AB', '500M', { id: 'a,b=c' }), demand('BC', '500M')],
  }),
  'study.json': studyOf({
    capacity: '1G',
    sharing: 'dps',
    classes: [
      { id: '__proto__', rate: '400M', weight: 2 },
      { id: 'b', rate: '400M' },
    ],
  }),
};
const run = (...args) => headroom(scratchFolder(files), ...args);

describe('fairness', () => {
  // T = 1 + 2 × (1/0.5 − 1) = 3 for the long route.
  it('prints the slowest demand first, its method, and why a line has no bounds', () => {
    const { stdout, stderr } = run('fairness', 'line.json', '--theory');
    expect(stdout).toMatch(/Solved by the line formula/);
    expect(stdout).toMatch(/\(exact\).*\nAC +0 bit\/s +333 Mbit\/s/);
    expect(stderr).toMatch(/not monotonic/);
  });

  it('gives a study’s verdict, a diverging bound as 0 with its reason, and regimes under any id', () => {
    const { verdict, floor, classes, notes, detail } = run('fairness', 'study.json', '--detail', 'b', '--json').json();
    expect([verdict, floor, classes[0].lower, detail.id]).toEqual(['stable', 1, 0, 'b']);
    expect(Object.keys(classes[0].regimes)).toEqual(['__proto__', 'b']);
    expect(notes.join()).toMatch(/diverges/);
  });
});

describe('fairness, comparing ways of sharing', () => {
  // Weights of 2 and 1 at 40 % each: T = (1 ∓ 0.4 ÷ 1.8) ÷ 0.2, against 1 ÷ 0.2 for equal shares.
  it('leads with who gains and who loses, in lines that fit a terminal', () => {
    const { stdout } = run('fairness', 'study.json');
    expect(stdout).toMatch(/^Under equal shares, 1 class gains and 1 loses/);
    expect(stdout).toMatch(/__proto__ +Loses +257 Mbit\/s +200 Mbit\/s +−22 %/);
    const theory = run('fairness', 'study.json', '--theory').stdout;
    expect(theory).toMatch(/Under weighted flows, as flows share here[^]*guarantee does not hold for weighted flows/);
    expect((stdout + theory).split('\n').filter((line) => line.length > 100)).toEqual([]);
  });

  it('adds a comparison to the released JSON only where one is called for', () => {
    const plain = run('fairness', 'study.json', '--json').json();
    const asked = run('fairness', 'study.json', '--weights', '__proto__=1,b=2', '--json').json();
    expect(plain.comparison).toBeNull();
    expect({ ...asked, comparison: null }).toEqual(plain);
    expect(asked.comparison.classes.map(({ effect }) => effect)).toEqual(['loses', 'gains']);
  });

  it.each([
    [['--weights', 'c=2'], /unknown class "c"/],
    [['--weights', 'b=0'], /"b" needs a weight from/],
    [['--against', 'proportional'], /a link study is compared with fair, dps, gps/],
    [['--against', 'fair', '--weights', 'b=2'], /take no weights/],
  ])('refuses %j', (flags, message) => {
    const { status, stderr } = run('fairness', 'study.json', ...flags);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

describe('allocate', () => {
  it('reads ids that hold commas and equals signs', () => {
    const { classes } = run('allocate', 'line.json', '--flows', 'a,b=c=3,AC=1', '--json').json();
    expect(classes.map(({ flows, rate }) => [flows, rate])).toEqual([
      [1, 2.5e8],
      [3, 7.5e8],
      [0, 0],
    ]);
  });

  it.each([
    [['--flows', 'AD=1'], /unknown demand "AD"; did you mean/],
    [['--flows', 'AC=1.5'], /"AC" needs a whole number/],
    [['--flows', 'AC'], /"AC" is not an id and a number/],
    [['--policy', 'balanced', '--alpha', '2'], /--alpha goes with/],
  ])('refuses %j', (flags, message) => {
    const { status, stderr } = run('allocate', 'line.json', ...flags);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
