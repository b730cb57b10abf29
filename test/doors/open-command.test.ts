import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { headroom, scratchFolder } from '../support/cli';
import { serve } from './support';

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

describe.runIf(process.platform === 'linux')('with no command', () => {
  /** A copy of the app whose `electron` package is a pair of scripts, so that nothing is fetched. */
  function installation({ installs = true, exitCode = 0 }) {
    const root = realpathSync(scratchFolder({ 'plan.json': '{}' }));
    for (const part of ['bin', 'out/main', 'package.json']) cpSync(part, join(root, part), { recursive: true });
    const electron = join(root, 'node_modules/electron');
    mkdirSync(join(electron, 'dist'), { recursive: true });
    for (const name of readdirSync('node_modules').filter((name) => name !== 'electron'))
      symlinkSync(resolve('node_modules', name), join(root, 'node_modules', name));
    const log = join(root, 'log');
    const scripts = {
      'package.json': '{}',
      'dist/electron': `#!/bin/sh\necho "ran $*" >> '${log}'\necho http://desktop\nexit ${exitCode}`,
      'install.js': `const fs = require('fs');
        fs.appendFileSync('${log}', 'fetched\\n');
        if (${installs}) fs.writeFileSync(__dirname + '/path.txt', 'electron'); else process.exit(1);`,
    };
    if (exitCode !== 0) scripts['dist/electron'] = scripts['dist/electron'].replace('echo http://desktop', '');
    for (const [name, text] of Object.entries(scripts)) writeFileSync(join(electron, name), text, { mode: 0o755 });
    writeFileSync(log, '');
    // With no PATH to find it on, no browser is started.
    const start = (DISPLAY = 'pretend') =>
      serve(root, ['plan.json'], { root, env: { DISPLAY, WAYLAND_DISPLAY: '', PATH: root } });
    return { root, start, log: () => readFileSync(log, 'utf8').split('\n').filter(Boolean) };
  }

  it("fetches Electron's binary once, and gives it the app and the files", async () => {
    const { root, start, log } = installation({});
    for (let run = 0; run < 2; run++) expect((await start()).address).toBe('http://desktop');
    const ran = `ran ${root} ${join(root, 'plan.json')}`;
    expect(log()).toEqual(['fetched', ran, ran]);
  });

  it('serves the browser when the binary cannot be fetched, and does not try again at once', async () => {
    const { start, log } = installation({ installs: false });
    await start();
    const again = await start();
    await again.stop();
    expect(again.stderr()).toBe("Electron's binary could not be fetched, so Headroom opens in the browser.\n");
    expect(log()).toEqual(['fetched']);
  });

  it.each([
    ['pretend', 'Electron could not start', 2],
    ['', 'There is no display', 0],
  ])('serves the browser with the display "%s", and says: %s', async (display, reason, logged) => {
    const { start, log } = installation({ exitCode: 1 });
    const server = await start(display);
    await server.stop();
    expect([server.address, server.stderr()]).toEqual([
      expect.stringContaining('127.0.0.1'),
      expect.stringContaining(reason),
    ]);
    expect(log()).toHaveLength(logged);
  });
});
