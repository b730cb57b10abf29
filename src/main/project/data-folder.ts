import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where the app keeps its own files: HEADROOM_DATA, or else the system's usual place. It may not exist yet. */
export function defaultDataFolder(): string {
  const { HEADROOM_DATA, APPDATA, XDG_DATA_HOME } = process.env;
  if (HEADROOM_DATA) return resolve(HEADROOM_DATA);
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Headroom');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Headroom');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'headroom');
}
