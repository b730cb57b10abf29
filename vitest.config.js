import { resolve } from 'node:path';
import { compileModule } from 'svelte/compiler';
import { defineConfig } from 'vitest/config';
import { webAssembly } from './scripts/web-assembly.js';

/** The window's state runs as it does in the window. Svelte's own plugin would build it for a server, with no effects. */
const windowState = {
  name: 'window-state',
  enforce: 'post',
  transform: (code, filename) =>
    filename.endsWith('.svelte.ts') ? compileModule(code, { filename, generate: 'client' }).js : undefined,
};

export default defineConfig({
  plugins: [windowState, webAssembly()],
  resolve: { alias: [{ find: /^svelte$/, replacement: resolve('node_modules/svelte/src/index-client.js') }] },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
