#!/usr/bin/env node
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

if (Number(process.versions.napi) >= 10) await import('../out/main/cli.js');
else {
  const node = fileURLToPath(new URL('../node_modules/node/bin/node', import.meta.url));
  process.exitCode = spawnSync(node, process.argv.slice(1), { stdio: 'inherit' }).status ?? 3;
}
