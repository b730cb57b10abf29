// Makes a clone ready: installs the packages when the lockfile has changed, and builds when the sources have.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodePackage, packagedNode } from '../bin/packaged-node.js';

// Installing runs `prepare`, which is this script again.
if (process.env.HEADROOM_SETTING_UP) process.exit(0);

function npm(command) {
  // Standard output is left to npm's own answer, as in `npm pack --json`.
  const { status } = spawnSync(`npm ${command}`, {
    stdio: ['inherit', process.stderr, 'inherit'],
    shell: true,
    env: { ...process.env, HEADROOM_SETTING_UP: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** Does `work` unless the file `stamp` says that it was done for these `inputs`. */
function whenChanged(stamp, inputs, work) {
  const digest = createHash('sha256').update(inputs).digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  work();
  writeFileSync(stamp, digest);
}

/**
 * better-sqlite3 ships its binaries, and says so with `gypfile: false`. npm leaves that out of the lockfile, and npm 10
 * then asks for Python and a compiler. With the mark put back, a plain `npm install` and an install from git work too.
 */
function markLockfile() {
  const lockfile = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const sqlite = lockfile.packages['node_modules/better-sqlite3'];
  if (sqlite.gypfile === false) return;
  sqlite.gypfile = false;
  writeFileSync('package-lock.json', `${JSON.stringify(lockfile, null, 2)}\n`);
}

// A global install from git passes its own settings down, and they would leave the build tools out.
const here = '--global=false --location=project --prefix=. --dry-run=false --include=dev --include=optional';

markLockfile();
whenChanged('node_modules/.headroom-lockfile', readFileSync('package-lock.json'), () => {
  // `npm ci` would first remove the Node that may be running this, and Electron's binary with it.
  const command = existsSync('node_modules') ? 'install --no-save' : 'ci';
  npm(`${command} ${here} --ignore-scripts --no-audit --no-fund --loglevel=error`);
});

// When npm 10 skips the other systems' Nodes it removes the link that they share, by which our scripts find Node 24.
if (packagedNode() && !existsSync('node_modules/.bin/node'))
  npm(`rebuild ${nodePackage} ${here} --ignore-scripts --silent`);

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const sources = [
  'package.json',
  'package-lock.json',
  'electron.vite.config.ts',
  'scripts/web-assembly.js',
  ...['src', 'resources', 'docs'].flatMap(filesIn),
];
// Any other build empties out/main, and so takes this stamp with it.
whenChanged('out/main/.sources', sources.map((path) => `${path} ${statSync(path).mtimeMs}`).join('\n'), () =>
  npm('run --silent build'),
);
