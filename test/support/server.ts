import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts a command that opens the browser door, and waits for the address that it prints. */
export async function startServer(program, args, { onStderr = () => {}, ...options }) {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
  const ended = once(child, 'close');
  let [stdout, stderr] = ['', ''];
  child.stderr.on('data', (text) => (stderr += text)).on('data', onStderr);
  const address = await new Promise<string>((found, fail) => {
    child.stdout.on('data', (text) => {
      const match = /(http:\S+)\n/.exec((stdout += text));
      if (match) found(match[1]);
    });
    ended.then(([code]) => fail(new Error(`Headroom ended with ${code} and gave no address:\n${stderr}`)), fail);
  });
  return {
    address,
    stderr: () => stderr,
    /** Sends a signal, or else the message that closes it on every system. Gives the exit code. */
    async stop(signal?: NodeJS.Signals) {
      // A terminal signals the whole group, which matters where a shell stands between.
      if (signal && options.detached) process.kill(-child.pid, signal);
      else if (signal) child.kill(signal);
      else if (child.connected) child.send('shutdown', () => {});
      return (await ended)[0];
    },
  };
}
