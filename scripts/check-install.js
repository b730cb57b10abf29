// npm run check-install -- [clone] [tarball] [git] [package] [--npm 10] [--npm own] [--test]
// Installs Headroom outside the checkout in each of these ways, and has every copy do the main job.
// With --test, each clone also runs `npm test`.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { nodePackage } from '../bin/packaged-node.js';
import { startServer } from '../test/support/server.ts';
import { bareDesk } from './bare-desk.js';

const root = resolve(import.meta.dirname, '..');
const { values: flags, positionals } = parseArgs({
  options: { npm: { type: 'string', multiple: true, default: ['10', 'own'] }, test: { type: 'boolean' } },
  allowPositionals: true,
});

/** `place` is a folder, `cwd`, with the environment to work in. */
const run = (place, program, ...args) =>
  execFileSync(program, args, { ...place, encoding: 'utf8', timeout: 20 * 60_000 });

/** Packs a folder or a git URL, and installs the tarball globally. */
function packAndInstall(place, source) {
  const [{ filename }] = JSON.parse(run(place, 'npm', 'pack', '--json', source));
  const prefix = join(place.cwd, 'prefix');
  run(
    place,
    'npm',
    'install',
    '--global',
    '--prefix',
    prefix,
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
    `./${filename}`,
  );
  return [join(prefix, 'bin/headroom')];
}

/** With no display, the app falls back on the browser, and fetches nothing. Gives the exit code. */
async function checkServes(place, program, ...args) {
  const server = await startServer(program, process.platform === 'linux' ? args : [...args, '--no-open'], place);
  let exitCode;
  try {
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(server.address)).text())[1];
    assert.equal((await fetch(new URL(script, server.address))).status, 200);
  } finally {
    exitCode = await server.stop('SIGINT');
  }
  return exitCode;
}

/** Each installs into its place, and gives the command line that runs that copy. Git takes what is committed. */
const ways = {
  async clone(place) {
    const clone = { ...place, cwd: join(place.cwd, 'clone') };
    run(place, 'git', 'clone', '--quiet', root, clone.cwd);
    await checkServes({ ...clone, detached: true }, 'npm', 'start', '--');
    assert.equal(run(clone, 'git', 'status', '--porcelain'), '', 'Starting changed the clone. Commit what it changes');
    if (flags.test) execFileSync('npm', ['test'], { ...clone, stdio: 'inherit' });
    return [join(clone.cwd, 'bin/headroom.js')];
  },

  tarball: (place) => packAndInstall(place, root),

  // `npm install --global` of the URL itself would start a second npm, and the two race in one folder.
  git: (place) => packAndInstall(place, `git+${pathToFileURL(root)}`),

  /** Has electron-builder check its configuration and pack the app, around an empty file in Electron's place. */
  async package({ cwd: folder }) {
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
    for (const name of [nodePackage, 'electron'])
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

async function checkCopy(place, [program, ...start]) {
  const headroom = (...args) => run(place, program, ...start, ...args);
  writeFileSync(join(place.cwd, 'plan.json'), JSON.stringify(scenario));
  headroom('import', 'plan.json', '--into', 'plans.headroom');
  // 1G − 400M leaves 600M, short of the target, so the 10G port must be bought.
  assert.equal(JSON.parse(headroom('analyze', 'plans.headroom', '--json')).demands[0].best, 6e8);
  assert.equal(JSON.parse(headroom('dimension', 'plans.headroom', '--json')).cost, 4);
  headroom('report', 'plans.headroom', '--out', 'plan.pdf');
  assert.equal(readFileSync(join(place.cwd, 'plan.pdf'), 'latin1').slice(0, 5), '%PDF-');
  assert.equal(await checkServes(place, program, ...start), 0);
}

const chosen = positionals.length > 0 ? positionals : Object.keys(ways);
for (const name of chosen)
  assert(Object.hasOwn(ways, name), `The ways to install are: ${Object.keys(ways).join(', ')}`);

for (const npm of flags.npm) {
  const scratch = mkdtempSync(join(tmpdir(), 'headroom-install-'));
  try {
    const env = bareDesk(scratch, npm);
    const versions = ['npm', 'node'].map((tool) => `${tool} ${run({ env }, tool, '--version').trim()}`).join(', ');
    // Packing does not depend on npm, so once is enough.
    for (const name of chosen.filter((name) => name !== 'package' || npm === flags.npm.at(-1))) {
      const place = { cwd: join(scratch, name), env };
      mkdirSync(place.cwd);
      await checkCopy(place, await ways[name](place));
      console.log(`${name} (${versions}): opens, imports, analyses, sizes and writes a PDF`);
      rmSync(place.cwd, { recursive: true });
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
