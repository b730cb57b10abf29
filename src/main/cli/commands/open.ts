import type { Command } from 'commander';
import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, quote } from '../../../model/input-error';
import { wholeNumber } from '../../../model/rules';
import { didYouMean } from '../../../model/suggest';
import type { Core } from '../../api';
import { hasDisplay, showInBrowser } from '../../browser/system-browser';
import { flagOf } from '../arguments';
import { withExamples, type CommandModule } from '../command';
import { runDesktop, STOP_SIGNALS } from '../desktop';

interface Flags {
  browser?: boolean;
  open: boolean;
  port?: number;
}

/** The installed package's folder, wherever in it the build has put this code. */
function appFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

function checkFile(file: string, program: Command): void {
  if (existsSync(file)) {
    if (statSync(file).isDirectory()) throw new InputError(`${file}: this is a folder, not a file`);
    return;
  }
  if (/[./\\]/.test(file)) throw new InputError(`${file}: there is no such file`);
  const names = program.commands.map((command) => command.name());
  throw new InputError(
    `there is no command or file named ${quote(file)}${didYouMean(file, names, 3) || '; see --help'}`,
  );
}

async function serveBrowser(core: Core, files: string[], { open, port }: Flags): Promise<void> {
  // Loaded only now, so that the other commands start without it.
  const { openDoor } = await import('../../browser/door');
  core.workspace.addLaunchFiles(files);
  const door = await openDoor(core, { folder: join(appFolder(), 'out', 'renderer'), port });
  // The listeners stay: npm passes Ctrl-C on a second time, which must not cut the closing short.
  const stopped = new Promise((stop) => {
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
    // Windows has no signal that a program can send, so a parent with a channel to us may send this.
    process.on('message', (message) => message === 'shutdown' && stop(message));
    process.channel?.unref();
  });
  console.log(`Headroom is at ${door.address}\nPress Ctrl-C to stop it.`);
  if (open && hasDisplay()) showInBrowser(door.address);
  await stopped;
  await door.close();
}

export const command: CommandModule = {
  order: 0,
  register(program, { core }) {
    const open = program
      .command('open', { isDefault: true })
      .description('open the app; this is what headroom does with no command')
      .argument('[files...]', 'a project to open, or files to import')
      .option('--browser', 'use the web browser, not a desktop window')
      .option('--no-open', 'only print the address for the browser')
      .option(
        '--port <number>',
        "the browser's port on 127.0.0.1 (default: 18400, or else any free one)",
        flagOf(wholeNumber(0, 65535)),
      )
      .hook('preAction', ({ args }) => args.forEach((file) => checkFile(file, program)))
      .action(async (given: string[], flags: Flags) => {
        const files = given.map((file) => resolve(file));
        if (!flags.browser && flags.open && flags.port === undefined) {
          const obstacle = await runDesktop(appFolder(), files);
          if (obstacle === null) return;
          console.error(`${obstacle.reason}, so Headroom opens in the browser.`);
          if (obstacle.remedy) console.error(obstacle.remedy);
        }
        await serveBrowser(core, files, flags);
      });
    // `headroom analyse plan.json --json` is a mistyped command, not an unknown option of this one.
    program.hook('preSubcommand', ({ args: [first] }, chosen) => {
      if (chosen === open && first && first !== 'open' && !first.startsWith('-')) checkFile(first, program);
    });
    withExamples(open, ['plans.headroom', 'germany50.txt', '--browser', '--no-open --port 8400']);
  },
};
