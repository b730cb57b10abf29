import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import WebSocket from 'ws';
import { plan } from '../project/support';
import { headroom, scratchFolder } from '../support/cli';
import { ask, browserBridge, serve } from './support';

const UPGRADE = {
  connection: 'upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': Buffer.alloc(16).toString('base64'),
};

/** The status that the door at `address` gives to a request for `path`, sent as it is written. */
function statusOf(address, path, headers = {}, method = 'GET') {
  return new Promise((answer, fail) => {
    request(address, { path, headers, method, agent: false })
      .on('response', (response) => answer(response.resume().statusCode))
      .on('upgrade', (response, socket) => (socket.destroy(), answer(response.statusCode)))
      .on('error', fail)
      .end();
  });
}

const lossOf = (bridge) => new Promise((heard) => bridge.onLost(heard));

describe('the browser door', () => {
  it('admits only its own token, Host and Origin, and serves only the window', async () => {
    const { address } = await serve(scratchFolder());
    const { pathname: token, origin, hostname, port } = new URL(address);
    expect([hostname, token]).toEqual(['127.0.0.1', expect.stringMatching(/^\/[0-9a-f]{32}\/$/)]);

    for (const [name, headers, admitted] of [
      ['', {}, 200],
      ['api', UPGRADE, 101],
    ]) {
      const status = (prefix, more = {}) => statusOf(address, prefix + name, { ...headers, ...more });
      expect(await status(token, { origin })).toBe(admitted);
      expect(await status(token, { host: `localhost:${port}` })).toBe(admitted);
      for (const wrong of ['/', `/${'0'.repeat(32)}/`, token.slice(0, 20)]) expect(await status(wrong)).toBe(403);
      for (const host of [`elsewhere.test:${port}`, '127.0.0.1:1']) expect(await status(token, { host })).toBe(403);
      for (const origin of ['http://elsewhere.test', 'null']) expect(await status(token, { origin })).toBe(403);
    }
    for (const name of ['../main/cli.js', '..%2fmain%2fcli.js', 'assets/../../main/cli.js', 'assets', 'missing.js'])
      expect(await statusOf(address, token + name)).toBe(404);
    expect(await statusOf(address, token, {}, 'POST')).toBe(404);
  });

  it('passes over a message that is no call', async () => {
    const { address } = await serve(scratchFolder());
    const socket = new WebSocket(`${address}api`);
    await once(socket, 'open');
    for (const text of ['{', 'null', '{"id":7,"name":"getStartState"}']) socket.send(text);
    expect(JSON.parse((await once(socket, 'message'))[0])).toMatchObject({ id: 7, reply: { answer: {} } });
  });

  it('gives the open project to the newest page, and tells the one before', async () => {
    const { address } = await serve(scratchFolder());
    const first = browserBridge(address);
    await ask(first, 'newProject');
    await ask(first, 'addDocument', { content: plan });
    const second = browserBridge(address);
    expect(await lossOf(first)).toMatch(/another tab/);
    await expect(ask(first, 'deleteDocument', { id: 1 })).rejects.toThrow(/another tab/);
    expect((await ask(second, 'getStartState')).project.documents).toEqual([{ id: 1, content: plan }]);
  });

  const stops = process.platform === 'win32' ? ['a message'] : ['a message', 'SIGINT', 'SIGTERM'];
  it.each(stops)('closes the project on %s', async (stop) => {
    const signal = stop === 'a message' ? undefined : stop;
    const folder = scratchFolder();
    const server = await serve(folder);
    const bridge = browserBridge(server.address);
    await ask(bridge, 'newProject');
    await ask(bridge, 'saveProjectAs', { path: join(folder, 'plans') });
    expect([await server.stop(signal), server.stderr()]).toEqual([0, '']);
    expect(readdirSync(folder).sort()).toEqual(['app-data', 'plans.headroom']);
    expect(await lossOf(bridge)).toMatch(/Headroom has stopped/);
    await expect(ask(bridge, 'getStartState')).rejects.toThrow(/Headroom has stopped/);
  });

  it('takes another port when its usual one is in use, but not when one was asked for', async () => {
    const folder = scratchFolder();
    const { port } = new URL((await serve(folder)).address);
    expect(new URL((await serve(folder)).address).port).not.toBe(port);
    const { status, stderr } = headroom(folder, '--no-open', '--port', port);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`port ${port} is in use`)]);
  });
});
