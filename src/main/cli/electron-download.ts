import { execFile } from 'node:child_process';
import { accessSync, constants, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import tls from 'node:tls';
import { promisify } from 'node:util';
import { messageOf } from '../../api/reply';

/** A download that brings nothing for this long is given up. */
const STALL_SECONDS = 30;

/** The downloader reads the usual variables, but not npm's own settings, which `npm start` passes down. */
function adoptNpmProxy(): void {
  const { env } = process;
  const proxy = env.npm_config_https_proxy || env.npm_config_proxy;
  if (proxy && !env.https_proxy && !env.HTTPS_PROXY) env.HTTPS_PROXY = proxy;
  if (env.npm_config_noproxy && !env.no_proxy && !env.NO_PROXY) env.NO_PROXY = env.npm_config_noproxy;
}

/** A company's proxy signs with a certificate that the system or npm trusts, and Node does not. */
function trustLocalCertificates(): void {
  // An older Node cannot change them once it runs.
  if (!tls.setDefaultCACertificates) return;
  const { npm_config_cafile: file } = process.env;
  const npms = file ? [readFileSync(file, 'utf8')] : [];
  tls.setDefaultCACertificates([...tls.getCACertificates('default'), ...tls.getCACertificates('system'), ...npms]);
}

/** `fetch` says only that it failed. The reason is at the end of the chain of causes. */
function rootCauseOf(error: unknown): string {
  const deeper = error instanceof AggregateError ? error.errors[0] : (error as Error).cause;
  return deeper instanceof Error ? rootCauseOf(deeper) : messageOf(error);
}

/** Rewrites one line on a terminal. Anywhere else, it gives a line for each quarter. */
function progressPrinter(): (bytes: number, total: number | null) => void {
  const { isTTY } = process.stderr;
  let shown = '';
  return (bytes, total) => {
    const step = isTTY ? 1 : 25;
    const inSteps = (amount: number): number => step * Math.floor(amount / step);
    const text = total
      ? `${inSteps((100 * bytes) / total)} % of ${Math.ceil(total / 1e6)} MB`
      : `${inSteps(bytes / 1e6)} MB`;
    if (text !== shown) process.stderr.write(isTTY ? `\r  ${text}` : `  ${text}\n`);
    shown = text;
  };
}

/** Fills the cache of Electron's own downloader, which checks the file against the package's checksums. */
async function download(folder: string, skip: AbortSignal): Promise<void> {
  const load = createRequire(join(folder, 'install.js'));
  const { downloadArtifact, initializeProxy } = load('@electron/get') as typeof import('@electron/get');
  adoptNpmProxy();
  initializeProxy();
  trustLocalCertificates();

  const stalled = new AbortController();
  const stall = setTimeout(() => stalled.abort(new Error(`nothing came for ${STALL_SECONDS} s`)), 1000 * STALL_SECONDS);
  const print = progressPrinter();
  try {
    await downloadArtifact({
      artifactName: 'electron',
      version: load('./package.json').version,
      checksums: load('./checksums.json'),
      cacheRoot: process.env.electron_config_cache,
      downloadOptions: {
        quiet: true,
        signal: AbortSignal.any([skip, stalled.signal]),
        getProgressCallback({ transferred, total }: { transferred: number; total: number | null }) {
          stall.refresh();
          print(transferred, total);
        },
      },
    });
  } finally {
    clearTimeout(stall);
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}

/** Electron's installer finds the download in the cache. It is told this Node's processor, which the native modules have. */
async function unpack(folder: string): Promise<void> {
  const env = { ...process.env, ELECTRON_GET_USE_PROXY: '1', npm_config_arch: process.arch };
  await promisify(execFile)(process.execPath, [join(folder, 'install.js')], { env }).catch(({ stderr, message }) => {
    throw new Error(String(stderr || message).split('\n')[0]);
  });
}

/** Fetches the binary of the `electron` package in `folder`. Gives null, or the reason why it could not. */
export async function fetchElectron(folder: string): Promise<string | null> {
  const skip = new AbortController();
  // The listener stays: npm passes Ctrl-C on a second time.
  process.on('SIGINT', () => skip.abort(new Error('it was skipped')));
  try {
    // A global install may belong to root, and then there is no point in downloading.
    accessSync(folder, constants.W_OK);
    console.error('Fetching Electron for the desktop window, once. Ctrl-C skips it.');
    await download(folder, skip.signal);
    await unpack(folder);
    return null;
  } catch (error) {
    return rootCauseOf(skip.signal.reason ?? error);
  }
}
