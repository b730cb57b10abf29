import { spawn } from 'node:child_process';

const openers: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

export function hasDisplay(): boolean {
  return process.platform in openers || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Asks the system to show `address`. A failure needs no word, since the address has been printed. */
export function showInBrowser(address: string): void {
  const [program, ...flags] = openers[process.platform] ?? ['xdg-open'];
  spawn(program, [...flags, address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
