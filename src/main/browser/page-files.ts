import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const contentTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
};

/** The page's own policy is in index.html; these are the rules that only a header can set. */
const guards = {
  'content-security-policy': "frame-ancestors 'none'",
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

/** No step may begin with a dot, so a name cannot leave the folder. */
const PLAIN_NAME = /^[\w-][\w.-]*(\/[\w-][\w.-]*)*$/;

export interface PageFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** A file of the built window, or null. The empty name is the page itself. */
export async function pageFile(folder: string, given: string): Promise<PageFile | null> {
  const name = given || 'index.html';
  if (!PLAIN_NAME.test(name)) return null;
  const body = await readFile(join(folder, name)).catch(() => null);
  return (
    body && { body, headers: { ...guards, 'content-type': contentTypes[extname(name)] ?? 'application/octet-stream' } }
  );
}
