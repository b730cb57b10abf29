import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { hasDisplay } from '../browser/system-browser';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const FETCH_LIMIT_MS = 10 * 60_000;
const FETCH_RETRY_MS = 24 * 3_600_000;
/** A failure this early means that Electron cannot run here, as with a missing library or sandbox. */
const START_MS = 15_000;

/** The package is found but never imported, since importing it starts a download. */
function electronFolder(appFolder: string): string | undefined {
  try {
    return dirname(createRequire(join(appFolder, 'package.json')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Electron's binary, if it has been fetched. */
function electronBinary(appFolder: string): string | undefined {
  const folder = electronFolder(appFolder);
  if (!folder || !existsSync(join(folder, 'path.txt'))) return undefined;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : undefined;
}

/** Waits for a child, and passes it the signals that would stop us. Says how it ended. */
async function attend(child: ChildProcess): Promise<'done' | 'failed' | 'stopped'> {
  let isStopped = false;
  const stop = (signal: NodeJS.Signals): void => {
    isStopped = true;
    // A terminal sends Ctrl-C to the child itself, and a second one would cut its closing short.
    if (signal !== 'SIGINT' || !process.stderr.isTTY) child.kill(signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  const [code] = await once(child, 'exit').catch(() => [1]);
  for (const signal of STOP_SIGNALS) process.off(signal, stop);
  return isStopped ? 'stopped' : code === 0 ? 'done' : 'failed';
}

/** Runs Electron's own installer, at most once a day while it fails, so that a firewalled desk starts at once. */
async function fetchElectron(folder: string): Promise<void> {
  const tried = join(folder, '.headroom-tried');
  if (Date.now() - (statSync(tried, { throwIfNoEntry: false })?.mtimeMs ?? 0) < FETCH_RETRY_MS) return;
  try {
    writeFileSync(tried, '');
  } catch {
    // The installer could not write here either.
    return;
  }
  console.error('Fetching Electron for the desktop window, once. Ctrl-C skips it.');
  const installer = spawn(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: FETCH_LIMIT_MS });
  if ((await attend(installer)) === 'done') rmSync(tried, { force: true });
}

/** Runs the desktop window until it closes, and gives null; or else gives the reason why there can be none. */
export async function runDesktop(appFolder: string, files: string[]): Promise<string | null> {
  if (!hasDisplay()) return 'There is no display for a desktop window';
  const folder = electronFolder(appFolder);
  if (!folder) return 'Electron is not installed';
  if (!electronBinary(appFolder)) await fetchElectron(folder);
  const binary = electronBinary(appFolder);
  if (!binary) return "Electron's binary could not be fetched";

  // Editors' terminals often set this, and it would start Electron as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const started = Date.now();
  if ((await attend(spawn(binary, [appFolder, ...files], { stdio: 'inherit', env }))) !== 'failed') return null;
  if (Date.now() - started < START_MS) return 'Electron could not start';
  throw new Error('the window stopped unexpectedly. Every edit was saved; start Headroom again to carry on');
}
