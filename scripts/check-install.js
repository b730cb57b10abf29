// npm run check-install -- [tarball] [git] [package]
// Installs Headroom outside the checkout in each of these ways, and has every copy do the main job.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startServer } from '../test/support/server.ts';

const root = resolve(import.meta.dirname, '..');

// A user's shell has none of the checkout's tools, such as its Node, and none of what `npm run` sets.
const isFromNpmRun = (name) =>
  /^npm_(package|lifecycle|config_(local_prefix|prefix|global_prefix|allow_scripts))/.test(name);
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isFromNpmRun(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules/.bin'))
    .join(delimiter),
};
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', timeout: 20 * 60_000 });

function installGlobally(folder, ...args) {
  const quietly = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];
  run(folder, 'npm', 'install', '--global', '--prefix', join(folder, 'prefix'), ...quietly, ...args);
  return [join(folder, 'prefix/bin/headroom')];
}

/** Each installs into `folder`, and gives the command line that runs that copy. */
const ways = {
  tarball(folder) {
    const [{ filename }] = JSON.parse(run(root, 'npm', 'pack', '--json', '--pack-destination', folder));
    return installGlobally(folder, join(folder, filename));
  },

  /** This takes what is committed. */
  git: (folder) => installGlobally(folder, '--install-links', `git+${pathToFileURL(root)}`),

  /** Has electron-builder check its configuration and pack the app, around an empty file in Electron's place. */
  async package(folder) {
    const { build, Platform } = await import('electron-builder');
    const { validateConfiguration } = await import('app-builder-lib/out/util/config/config.js');
    await validateConfiguration(JSON.parse(readFileSync(join(root, 'electron-builder.json'), 'utf8')), {});

    const electronDist = join(folder, 'no-electron');
    mkdirSync(join(electronDist, 'resources'), { recursive: true });
    writeFileSync(join(electronDist, 'electron'), '');
    let packed;
    const afterPack = ({ appOutDir }) => void (packed = join(appOutDir, 'resources'));
    const config = { electronDist, electronFuses: null, directories: { output: folder }, afterPack };
    await build({ projectDir: root, targets: Platform.LINUX.createTarget('dir'), config, publish: 'never' });

    // Only Electron can read the archive, so the page is taken out of it for the browser door.
    const { extractFile, listPackage } = await import('@electron/asar');
    const archive = join(packed, 'app.asar');
    const unpacked = join(packed, 'app.asar.unpacked');
    assert(listPackage(archive).includes('/out/preload/preload.cjs'), 'The preload was not packed');
    for (const name of listPackage(archive).filter((name) => /^\/out\/renderer\/.*\./.test(name))) {
      mkdirSync(dirname(join(unpacked, name)), { recursive: true });
      writeFileSync(join(unpacked, name), extractFile(archive, name.slice(1)));
    }
    for (const name of ['node', 'electron'])
      assert(!existsSync(join(unpacked, 'node_modules', name)), `${name} was packed`);
    return [process.execPath, join(unpacked, 'out/main/cli.js')];
  },
};

const scenario = {
  format: 'headroom-scenario/1',
  nodes: [{ id: 'Łódź' }, { id: '北京' }],
  links: [{ id: 'trunk', from: 'Łódź', to: '北京', capacity: '1G' }],
  profiles: [{ id: 'office', target: '800M' }],
  demands: [{ id: 'backup', from: 'Łódź', to: '北京', rate: '400M', profile: 'office' }],
  ports: [
    { capacity: '1G', cost: 1, maxMembers: 1 },
    { capacity: '10G', cost: 4 },
  ],
};

async function checkCopy(folder, [program, ...start]) {
  const headroom = (...args) => run(folder, program, ...start, ...args);
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(scenario));
  headroom('import', 'plan.json', '--into', 'plans.headroom');
  // 1G − 400M leaves 600M, short of the target, so the 10G port must be bought.
  assert.equal(JSON.parse(headroom('analyze', 'plans.headroom', '--json')).demands[0].best, 6e8);
  assert.equal(JSON.parse(headroom('dimension', 'plans.headroom', '--json')).cost, 4);
  headroom('report', 'plans.headroom', '--out', 'plan.pdf');
  assert.equal(readFileSync(join(folder, 'plan.pdf'), 'latin1').slice(0, 5), '%PDF-');

  // With no display, bare `headroom` falls back on the browser, and fetches nothing.
  const server = await startServer(program, process.platform === 'linux' ? start : [...start, '--no-open'], {
    cwd: folder,
    env: { ...env, HEADROOM_DATA: join(folder, 'data'), DISPLAY: '', WAYLAND_DISPLAY: '' },
  });
  try {
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(server.address)).text())[1];
    assert.equal((await fetch(new URL(script, server.address))).status, 200);
  } finally {
    assert.equal(await server.stop(), 0);
  }
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ways)) {
  assert(Object.hasOwn(ways, name), `The ways to install are: ${Object.keys(ways).join(', ')}`);
  const folder = mkdtempSync(join(tmpdir(), 'headroom-install-'));
  try {
    await checkCopy(folder, await ways[name](folder));
    console.log(`${name}: opens, imports, analyses, sizes and writes a PDF`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
