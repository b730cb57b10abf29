import { _electron, type Browser, type Page } from '@playwright/test';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { electronCanRun } from '../../scripts/electron-can-run.js';
import { startServer } from '../support/server.ts';
import { launchChromium } from './chromium.ts';

const root = resolve(import.meta.dirname, '../..');

/** Electron is used only where its binary is there already: tests never fetch it. */
export const inElectron = electronCanRun() && !process.env.HEADROOM_TEST_BROWSER;
if (process.env.HEADROOM_TEST_ELECTRON && !inElectron) throw new Error('Electron has no binary here, or no display');

export interface LaunchOptions {
  /** Arguments: paths, absolute or within `folder`; or names with their contents, which are written there first. */
  files?: string[] | Record<string, unknown>;
  /** The folder of another build to run in the browser, such as an earlier release. */
  root?: string;
  colorScheme?: 'light' | 'dark';
  viewport?: { width: number; height: number };
}

/** The real built app, with a scratch folder and a data folder of its own. */
export class App {
  page: Page;
  /** Where the app starts, and so where its file dialog starts. */
  readonly folder: string;
  readonly dataFolder: string;
  /** Page errors, console errors, and requests to any other origin. */
  readonly problems: string[] = [];
  private readonly scratch = realpathSync(mkdtempSync(join(tmpdir(), 'headroom-e2e-')));
  private readonly browser: () => Promise<Browser>;
  private stop?: (signal?: 'SIGKILL') => Promise<void>;
  private options: LaunchOptions = {};

  constructor(browser: () => Promise<Browser>) {
    this.browser = browser;
    this.folder = join(this.scratch, 'files');
    this.dataFolder = join(this.scratch, 'data');
    mkdirSync(this.folder);
  }

  /** Writes text, bytes or a value as JSON into `folder`, and gives its path. */
  write(name: string, content) {
    const path = join(this.folder, name);
    writeFileSync(path, typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content));
    return path;
  }

  /** Quits as a user would, and launches again on the same data folder. Gives the new page. */
  async restart({ files = [], ...options }: LaunchOptions = {}) {
    await this.quit();
    this.options = { colorScheme: 'light', viewport: { width: 1280, height: 720 }, ...this.options, ...options };
    const paths = Array.isArray(files) ? files : Object.entries(files).map(([name, file]) => this.write(name, file));
    const place = { cwd: this.folder, env: { ...process.env, HEADROOM_DATA: this.dataFolder } };
    await (inElectron && !this.options.root ? this.startElectron(paths, place) : this.startBrowser(paths, place));
    // Until then the window ignores keys.
    await this.page.locator('main:not([aria-busy=true])').waitFor({ timeout: 120_000 });
    return this.page;
  }

  /** The same, after killing the app with no chance to close anything. */
  async crashAndRestart(options?: LaunchOptions) {
    await this.quit('SIGKILL');
    return this.restart(options);
  }

  async quit(signal?: 'SIGKILL') {
    const { stop } = this;
    this.stop = undefined;
    await stop?.(signal);
  }

  /** Quits, and removes both folders. */
  async close() {
    await this.quit();
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 10 });
  }

  private watch(page: Page, home: string) {
    this.page = page;
    page.setDefaultTimeout(30_000);
    page.on('pageerror', (error) => this.problems.push(`page error: ${error.stack ?? error.message}`));
    page.on('console', (line) => line.type() === 'error' && this.problems.push(`console error: ${line.text()}`));
    page.on('request', (request) => {
      const url = request.url();
      if (!url.startsWith(home) && !/^(data|blob):/.test(url)) this.problems.push(`request to ${url}`);
    });
  }

  private async startBrowser(paths: string[], place) {
    const [server, browser] = await Promise.all([
      startServer(process.execPath, [join(this.options.root ?? root, 'bin/headroom.js'), '--no-open', ...paths], place),
      this.browser(),
    ]);
    const context = await browser.newContext({ ...this.options, permissions: ['clipboard-read', 'clipboard-write'] });
    this.stop = async (signal) => {
      if (signal) await server.stop(signal);
      await context.close();
      // An earlier release knows no message that closes it.
      const code = await server.stop(signal ?? (this.options.root ? 'SIGTERM' : undefined));
      if (!signal && code !== 0) this.problems.push(`exit code ${code}: ${server.stderr()}`);
    };
    // Chromium is silent about a breach of the content security policy that a script catches. Firefox logs it.
    await context.addInitScript(() =>
      document.addEventListener('securitypolicyviolation', ({ blockedURI }) => console.error(`blocked ${blockedURI}`)),
    );
    this.watch(await context.newPage(), server.address);
    await this.page.goto(server.address);
  }

  private async startElectron(paths: string[], place) {
    const electron = await _electron.launch({
      ...place,
      // A test cannot reach the system's menus and dialogs, so the window draws its own, as in a browser.
      args: [root, '--plain-window', ...paths],
      colorScheme: this.options.colorScheme,
    });
    this.stop = async (signal) => {
      if (!signal) return electron.close();
      // On Windows, the process that Playwright starts is a shell around Electron.
      const pid = await electron.evaluate(() => process.pid);
      const closed = electron.waitForEvent('close');
      process.kill(pid, signal);
      await closed;
    };
    this.watch(await electron.firstWindow(), 'headroom://app/');
    await this.page.setViewportSize(this.options.viewport);
    await this.page.waitForLoadState();
  }
}

/** Chromium, launched when it is first needed. */
export function lazyBrowser() {
  let launched: Promise<Browser> | undefined;
  return { get: () => (launched ??= launchChromium()), close: async () => (await launched)?.close() };
}

/** The app outside the test runner, as for a script that takes screenshots. End it with `close()`. */
export async function launchApp(options?: LaunchOptions) {
  const browser = lazyBrowser();
  const app = new App(browser.get);
  const closeApp = app.close.bind(app);
  app.close = () => closeApp().finally(browser.close);
  await app.restart(options);
  return app;
}
