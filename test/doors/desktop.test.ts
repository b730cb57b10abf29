import { strToU8, zipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../support/cli';
import { startServer } from '../support/server';

/** Serves on loopback until the test ends, and gives the port. */
async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return server.address().port;
}

/** A copy of the app with Electron's real downloader and installer, and a mirror whose "Electron" is `script`. */
async function installation(script = 'echo "http://desktop/$#/${2##*/}"') {
  const root = realpathSync(scratchFolder({ 'plan.json': '{}' }));
  for (const part of ['bin', 'out/main', 'package.json']) cpSync(part, join(root, part), { recursive: true });
  const electron = join(root, 'node_modules/electron');
  for (const name of ['package.json', 'install.js']) cpSync(join('node_modules/electron', name), join(electron, name));
  for (const name of readdirSync('node_modules').filter((name) => name !== 'electron'))
    symlinkSync(resolve('node_modules', name), join(root, 'node_modules', name));

  const { version } = JSON.parse(readFileSync(join(electron, 'package.json'), 'utf8'));
  const zip = zipSync({ electron: [strToU8(`#!/bin/sh\n${script}\n`), { os: 3, attrs: 0o100755 * 2 ** 16 }] });
  const checksums = {
    [`electron-v${version}-linux-${process.arch}.zip`]: createHash('sha256').update(zip).digest('hex'),
  };
  writeFileSync(join(electron, 'checksums.json'), JSON.stringify(checksums));

  const mirror = { requests: 0, answer: (response) => response.end(zip), port: 0 };
  mirror.port = await listening(createServer((_request, response) => (mirror.requests++, mirror.answer(response))));

  /** Nothing is inherited, so no mirror or proxy is used but the test's, and with no PATH no browser is started. */
  async function start(more = {}) {
    const ELECTRON_MIRROR = `http://127.0.0.1:${mirror.port}/`;
    const env = { DISPLAY: 'pretend', PATH: root, HOME: root, ELECTRON_MIRROR, ...more };
    const server = await startServer(process.execPath, ['bin/headroom.js', 'plan.json'], { cwd: root, env });
    await server.stop();
    return { inBrowser: server.address.includes('127.0.0.1'), address: server.address, said: server.stderr() };
  }
  return { electron, mirror, start };
}

describe.runIf(process.platform === 'linux')('with no command', () => {
  it("fetches Electron's binary once, with progress, and gives it the app and the files", async () => {
    const { mirror, start } = await installation();
    const address = 'http://desktop/2/plan.json';
    expect(await start()).toMatchObject({ address, said: expect.stringContaining('100 % of 1 MB') });
    expect(await start()).toMatchObject({ address, said: '' });
    expect(mirror.requests).toBe(1);
  });

  it.each([
    ['Response code 403', (response) => response.writeHead(403).end()],
    ['did not match expected checksum', (response) => response.end("a portal's login page")],
    ['other side closed', (response) => response.destroy()],
  ])('serves the browser, says "%s", and tries again at the next start', async (cause, answer) => {
    const { mirror, start } = await installation();
    const good = mirror.answer;
    mirror.answer = answer;
    expect(await start()).toMatchObject({ inBrowser: true, said: expect.stringContaining(cause) });
    mirror.answer = good;
    expect((await start()).inBrowser).toBe(false);
  });

  it('fetches through a proxy', async () => {
    const { mirror, start } = await installation();
    let tunnels = 0;
    const proxy = createServer().on('connect', (_request, socket) => {
      tunnels++;
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      const onward = connect(mirror.port, '127.0.0.1').on('error', () => socket.destroy());
      socket
        .on('error', () => onward.destroy())
        .pipe(onward)
        .pipe(socket);
    });
    const { inBrowser } = await start({ HTTP_PROXY: `http://127.0.0.1:${await listening(proxy)}` });
    expect([inBrowser, tunnels]).toEqual([false, 1]);
  });

  it.each(['HTTPS_PROXY', 'npm_config_https_proxy'])(
    'asks the proxy in %s, and passes on its refusal',
    async (name) => {
      const { mirror, start } = await installation();
      const proxy = createServer().on('connect', (_request, socket) => socket.end('HTTP/1.1 407 Who are you\r\n\r\n'));
      const env = {
        [name]: `http://127.0.0.1:${await listening(proxy)}`,
        ELECTRON_MIRROR: `https://127.0.0.1:${mirror.port}/`,
      };
      expect(await start(env)).toMatchObject({ inBrowser: true, said: expect.stringMatching(/fetched \(Proxy.*407/) });
    },
  );

  it('gives the remedy where the system stops the sandbox', async () => {
    const { electron, start } = await installation(
      'echo "FATAL: The SUID sandbox helper binary was found" >&2; kill -TRAP $$',
    );
    const remedy = `sudo chmod 4755 '${join(electron, 'dist/chrome-sandbox')}'`;
    expect(await start()).toMatchObject({ inBrowser: true, said: expect.stringContaining(remedy) });
  });

  it("serves the browser when Electron fails as it starts, and shows Electron's words", async () => {
    const { start } = await installation('echo "libnss3.so is missing" >&2; exit 127');
    expect(await start()).toMatchObject({
      inBrowser: true,
      said: expect.stringMatching(/libnss3.*\nElectron could not start/),
    });
  });

  it('fetches nothing where there is no display', async () => {
    const { mirror, start } = await installation();
    expect(await start({ DISPLAY: '' })).toMatchObject({
      inBrowser: true,
      said: expect.stringContaining('no display'),
    });
    expect(mirror.requests).toBe(0);
  });
});
