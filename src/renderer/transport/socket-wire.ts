import { REPLACED_CODE } from '../../api/bridge';
import type { FallibleWire } from './connect';

const REPLACED = 'Headroom is now open in another tab. Reload this page to work here instead.';
const GONE =
  'Headroom has stopped, or can no longer be reached. Your earlier edits are saved. Start it again, and open the address that it prints.';

/** The wire to the browser door. The page's own address holds the token, so a reload keeps it. */
export function socketWire(pageAddress: string): FallibleWire {
  const socket = new WebSocket(new URL('api', pageAddress.replace(/^http/, 'ws')));
  const early: string[] = [];
  socket.addEventListener('open', () => early.splice(0).forEach((text) => socket.send(text)));
  return {
    send: (text) => (socket.readyState === WebSocket.CONNECTING ? void early.push(text) : socket.send(text)),
    listen: (listener) => socket.addEventListener('message', ({ data }) => listener(data)),
    onClose: (listener) =>
      socket.addEventListener('close', ({ code }) => listener(code === REPLACED_CODE ? REPLACED : GONE)),
  };
}
