import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';

const SUFFIX = '?wasm';
const FLAGS = ['-O3', '--converge', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];

async function compiled(entry, onRead) {
  // The compiler takes a second to load, and most runs of a single test do not need it.
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await main([basename(entry), '--baseDir', dirname(entry), '-o', 'out.wasm', ...FLAGS], {
    readFile(name, folder) {
      const path = resolve(folder, name);
      if (!existsSync(path)) return null;
      onRead(path);
      return readFileSync(path, 'utf8');
    },
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`${entry}: ${error.message}\n${stderr.toString()}`);
  return binary;
}

/**
 * A Vite plugin: `import bytes from './entry.ts?wasm'` gives that AssemblyScript as WebAssembly.
 * @returns {import('vite').Plugin}
 */
export const webAssembly = () => ({
  name: 'web-assembly',
  enforce: 'pre',
  async load(id) {
    if (!id.endsWith(SUFFIX)) return undefined;
    const binary = await compiled(id.slice(0, -SUFFIX.length), (path) => this.addWatchFile(path));
    return `export default /* @__PURE__ */ new Uint8Array([${binary}]);`;
  },
});
