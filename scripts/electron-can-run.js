import { existsSync } from 'node:fs';

/** Whether Electron's binary has been fetched, and has a display. Importing `electron` would start a download. */
export const electronCanRun = () =>
  ['path.txt', 'dist/version'].every((name) =>
    existsSync(new URL(`../node_modules/electron/${name}`, import.meta.url)),
  ) &&
  (process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY));
