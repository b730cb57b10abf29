import { describe, expect, test } from 'vitest';
import { headroom, scratchFolder } from '../support/cli';
import { demand, link, scenarioOf } from '../support/scenarios';

const network = {
  links: [link('AB', '10G'), link('BC', '10G'), link('AC', '10G')],
  ports: [{ capacity: '10G', cost: 1 }],
};

describe.each([
  ['no demands', []],
  ['only rates of zero', [demand('AC', 0)]],
])('a scenario with %s', (_, demands) => {
  const files = { 'plan.json': scenarioOf({ ...network, demands }) };

  test.each(['analyze', 'failures', 'growth', 'dimension'])('fails %s --check, and is not praised', (command) => {
    const { status, stdout, stderr } = headroom(scratchFolder(files), command, 'plan.json', '--check');
    expect(status).toBe(1);
    expect(stderr).toContain('no traffic');
    expect(stdout.split('\n')[0]).toMatch(/no (traffic|demands)/i);
  });

  test('is not called better than a plan that carries traffic', () => {
    const busy = scenarioOf({ ...network, demands: [demand('AC', '11G')] });
    const { stdout } = headroom(scratchFolder({ ...files, 'busy.json': busy }), 'compare', 'busy.json', 'plan.json');
    expect(stdout).toContain('cannot be ranked: B does not carry any traffic');
  });
});
