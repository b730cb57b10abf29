import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { REPLACED_CODE } from '../../api/bridge';
import { InputError } from '../../model/input-error';
import type { Core } from '../api';
import { codeOf } from '../project/faults';
import { pageFile } from './page-files';
import { WindowLink } from './window-link';

const LOOPBACK = '127.0.0.1';
/** A browser keeps a page's settings, such as its theme, by port. */
const USUAL_PORT = 18400;
/** Just under the longest string that Node can hold. */
const LARGEST_MESSAGE = 500 * 2 ** 20;

export interface Door {
  /** Holds the token: whoever has it can use the app, and with it the user's files. */
  address: string;
  close(): Promise<void>;
}

/** What a request asks for below `prefix`, or null if its token, Host or Origin is not ours. */
function admittedName({ url = '', headers: { host, origin }, socket }: IncomingMessage, prefix: string): string | null {
  const ownHosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!ownHosts.includes(host ?? '') || (origin !== undefined && origin !== `http://${host}`)) return null;
  const given = Buffer.from(url.slice(0, prefix.length));
  if (given.length !== prefix.length || !timingSafeEqual(given, Buffer.from(prefix))) return null;
  return url.slice(prefix.length).split('?')[0];
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = { EADDRINUSE: 'is in use', EACCES: 'needs more rights' }[codeOf(error)];
    throw cause ? new InputError(`port ${port} ${cause}. Choose another, or leave --port out`) : error;
  }
  return (server.address() as AddressInfo).port;
}

/** Serves the built window in `folder` and the API, on loopback and behind a random token. */
export async function openDoor(core: Core, { folder, port }: { folder: string; port?: number }): Promise<Door> {
  const prefix = `/${randomBytes(16).toString('hex')}/`;
  const server = createServer(async (request, response) => {
    const name = admittedName(request, prefix);
    if (name === null) return refuse(response, 403, 'Open the whole address that Headroom printed when it started.');
    const file = request.method === 'GET' ? await pageFile(folder, name) : null;
    if (file) response.writeHead(200, file.headers).end(file.body);
    else refuse(response, 404, 'There is nothing here.');
  });

  // An edit is a patch on what its page holds, so two pages must never edit at once: the newest one wins.
  let dismissPage: (() => void) | undefined;
  const welcome = (socket: WebSocket): void => {
    dismissPage?.();
    const link = new WindowLink(core, (text) => socket.send(text));
    socket.on('message', (data) => void link.receive(String(data)));
    socket.on('close', () => link.close());
    socket.on('error', () => link.close());
    dismissPage = () => {
      link.close();
      socket.close(REPLACED_CODE);
    };
  };
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  server.on('upgrade', (request, socket, head) => {
    if (admittedName(request, prefix) === 'api') return sockets.handleUpgrade(request, socket, head, welcome);
    socket.on('error', () => socket.destroy());
    socket.end('HTTP/1.1 403 Forbidden\r\nconnection: close\r\n\r\n', () => socket.destroy());
  });

  const taken = await (port === undefined
    ? listen(server, USUAL_PORT).catch(() => listen(server, 0))
    : listen(server, port));
  return {
    address: `http://${LOOPBACK}:${taken}${prefix}`,
    async close() {
      const closed = once(server.close(), 'close');
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await closed;
    },
  };
}
