import { expect, it } from 'vitest';
import { headroom, scratchFolder } from '../support/cli';

it.each([
  [['analyse', 'plan.json', '--json'], 'there is no command or file named "analyse"; did you mean "analyze"?'],
  [['--browser', 'missing.headroom'], 'missing.headroom: there is no such file'],
  [['open', '.'], '.: this is a folder'],
  [['--port', '70000'], 'whole number from 0 to 65535'],
  [['--brwoser'], '--browser'],
])('headroom %j gets an error, not an app', (args, message) => {
  const { status, stderr } = headroom(scratchFolder(), ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
