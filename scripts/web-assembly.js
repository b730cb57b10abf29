import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const SUFFIX = '?wasm';
const FLAGS = ['-O3', '--converge', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];

async function compiled(entry) {
  // The compiler takes a second to load, and most runs of a single test do not need it.
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await main([basename(entry), '--baseDir', dirname(entry), '-o', 'out.wasm', ...FLAGS], {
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
    const entry = id.slice(0, -SUFFIX.length);
    for (const file of readdirSync(dirname(entry))) this.addWatchFile(join(dirname(entry), file));
    return `export default new Uint8Array([${await compiled(entry)}]);`;
  },
});
