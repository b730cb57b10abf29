// npm run dev -- [--browser] [--no-open] [FILE…]
// Serves the window's source with hot reload, and starts the main process again when its source changes.
import { createServer as runInElectron, resolveConfig } from 'electron-vite';
import { createServer as createNetServer } from 'node:net';
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { build, createServer, mergeConfig } from 'vite';
import { hasDisplay, showInBrowser } from '../src/main/browser/system-browser.ts';
import { startServer } from '../test/support/server.ts';
import { electronCanRun } from './electron-can-run.js';

const { values: flags, positionals: files } = parseArgs({
  options: { browser: { type: 'boolean' }, 'no-open': { type: 'boolean' } },
  allowPositionals: true,
});

async function freePort() {
  const server = createNetServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Vite serves the page, and passes its socket on to the built command. Only the address with the token reaches that. */
async function runInBrowser() {
  const { config } = await resolveConfig({ logLevel: 'warn' }, 'serve', 'development');
  const port = await freePort();
  let door;
  let page;

  const doorPath = () => new URL(door.address).pathname;
  async function servePage() {
    const path = doorPath();
    // Each start of the command has a token of its own, and the page keeps the first.
    const socket = { target: `http://127.0.0.1:${port}`, ws: true, changeOrigin: true, rewriteWsOrigin: true };
    const proxy = { [`${path}api`]: { ...socket, rewrite: () => `${doorPath()}api` } };
    page = await createServer(mergeConfig(config.renderer, { server: { host: '127.0.0.1', proxy } }));
    await page.listen();
    const address = new URL(path, page.resolvedUrls.local[0]).href;
    console.log(`Headroom is at ${address}\nPress Ctrl-C to stop it.`);
    if (!flags['no-open'] && hasDisplay()) showInBrowser(address);
  }

  async function restart() {
    await door?.stop();
    const args = ['bin/headroom.js', '--no-open', '--port', String(port), ...files];
    door = await startServer(process.execPath, args, { onStderr: (text) => process.stderr.write(text) });
    if (page) page.ws.send({ type: 'full-reload' });
    else await servePage();
  }

  let restarts = Promise.resolve();
  const watcher = await build(mergeConfig(config.main, { build: { watch: {} } }));
  watcher.on('event', ({ code }) => {
    if (code === 'BUNDLE_END') restarts = restarts.then(restart).catch(({ message }) => console.error(message));
  });
  await Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
  await Promise.all([watcher.close(), restarts.then(() => door?.stop())]);
  process.exit(0);
}

if (flags.browser || flags['no-open'] || !electronCanRun()) await runInBrowser();
else {
  process.env.ELECTRON_CLI_ARGS = JSON.stringify(files);
  await runInElectron({ build: { watch: {} } }, {});
}
