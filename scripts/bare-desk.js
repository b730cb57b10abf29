import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const BUILD_TOOL = /^(.*-)?(python|pyenv|g?make|cmake|cc|c\+\+|gcc|g\+\+|clang|clang\+\+|node-gyp)([-\d.]*)$/;
/** What `npm run` sets, and what would lead node-gyp to a build tool. */
const LEFT_OUT = /^(npm_(package|lifecycle|config_(local_prefix|prefix|global_prefix|allow_scripts))|(PYTHON|CC|CXX)$)/;

function installNpm(folder, version) {
  const quietly = ['--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', '--prefix', folder, ...quietly, `npm@${version}`], {
    stdio: ['ignore', 'ignore', 2],
  });
  return join(folder, 'node_modules/.bin');
}

/**
 * The environment of a user's shell, made in `folder`: no Python, no compiler, no display, and none of the checkout's
 * tools, such as its Node. `npm` is a version to install, or `own` for the machine's.
 */
export function bareDesk(folder, npm) {
  const machine = process.env.PATH.split(delimiter).filter(
    (path) => !path.includes('node_modules') && existsSync(path),
  );
  const sources = npm === 'own' ? machine : [installNpm(join(folder, 'npm'), npm), ...machine];
  const programs = new Map();
  for (const source of sources.toReversed())
    for (const name of readdirSync(source)) if (!BUILD_TOOL.test(name)) programs.set(name, join(source, name));

  const bin = join(folder, 'bin');
  mkdirSync(bin);
  for (const [name, program] of programs) symlinkSync(program, join(bin, name));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !LEFT_OUT.test(name))),
    PATH: bin,
    HEADROOM_DATA: join(folder, 'data'),
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
    npm_config_prefer_offline: 'true',
  };
}
