import { chromium } from '@playwright/test';
import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

/** The package unpacks its browser into the temporary folder, so it is given one of its own. */
async function packagedChromium() {
  const shared = process.env.TMPDIR;
  process.env.TMPDIR = resolve(import.meta.dirname, '../../node_modules/.cache/chromium');
  mkdirSync(process.env.TMPDIR, { recursive: true });
  try {
    return await (await import('@sparticuz/chromium')).default.executablePath();
  } finally {
    if (shared === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = shared;
  }
}

/** Chromium from PATH, or else the one that an npm package holds. */
export async function launchChromium() {
  const installed = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  const executablePath = installed ?? (await packagedChromium());
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
