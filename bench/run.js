// npm run bench -- [SUITE…] [--scenario FILE]
// Each suite is bundled as the product is, and runs in a process of its own so that its peak memory is its own.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { webAssembly } from '../scripts/web-assembly.js';

const { values, positionals } = parseArgs({
  options: { scenario: { type: 'string', multiple: true, default: [] } },
  allowPositionals: true,
});
const known = readdirSync('bench/suites').map((file) => file.replace(/\.ts$/, ''));
const suites = positionals.length > 0 ? positionals : known;
const unknown = suites.find((suite) => !known.includes(suite));
if (unknown) {
  console.error(`There is no suite named ${unknown}. The suites are: ${known.join(', ')}`);
  process.exit(2);
}

await build({
  configFile: false,
  logLevel: 'warn',
  plugins: [webAssembly()],
  build: {
    ssr: true,
    outDir: 'out/bench',
    rolldownOptions: { input: Object.fromEntries(suites.map((suite) => [suite, `bench/suites/${suite}.ts`])) },
  },
});

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const suite of suites) {
  console.log(`\n${suite}`);
  const { status } = spawnSync(process.execPath, [`out/bench/${suite}.js`, ...values.scenario], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
