// Makes a fresh clone ready: installs the packages when the lockfile has changed, then builds.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

const stamp = 'node_modules/.headroom-lockfile';
const lockfile = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lockfile) {
  npm('ci --include=dev --no-audit --no-fund --loglevel=error');
  writeFileSync(stamp, lockfile);
}
npm('run --silent build');
