import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { connect } from '../../src/renderer/transport/connect';
import { plan } from '../project/support';
import { scratchFolder } from '../support/cli';
import { link } from '../support/scenarios';
import { ask, browserBridge, serve, startShell } from './support';

const transports = {
  browser: async (folder, files) => browserBridge((await serve(folder, ['--no-open', ...files])).address),
  desktop: async (folder, files) => connect(await (await startShell(folder, files)).load()),
};

describe.each(Object.entries(transports))('the %s transport', (_, open) => {
  async function start() {
    const folder = realpathSync(scratchFolder({ 'plan 10.json': plan, 'plan 9.json': plan, '.hidden': '' }));
    return { folder, bridge: await open(folder, [join(folder, 'plan 9.json')]) };
  }
  const analysis = (jobId) => ({ jobId, task: 'analyze', options: {}, subject: { documentId: 1 }, storeAs: 'analyze' });

  it('carries a project from launch to reopening, with calls handled in the order made', async () => {
    const { folder, bridge } = await start();
    const path = join(folder, 'Łódź 北京.headroom');
    const patch = { lists: { links: { removed: [1], inserted: [[1, link('BC', 5e8)]] } } };
    const [state, , , , outcome] = await Promise.all([
      ask(bridge, 'getStartState'),
      ask(bridge, 'newProject'),
      ask(bridge, 'addDocument', { content: { ...plan, name: undefined } }),
      ask(bridge, 'editDocument', { id: 1, patch }),
      ask(bridge, 'runJob', analysis('a')),
    ]);
    expect(state).toEqual({ project: null, recent: [], unsaved: [], launchFiles: [join(folder, 'plan 9.json')] });
    // The edited link has 500M − 400M to spare.
    expect(outcome.result.demands[0].best).toBe(1e8);

    await ask(bridge, 'saveProjectAs', { path });
    await ask(bridge, 'closeProject');
    const { documents } = await ask(bridge, 'openProject', { path });
    expect(await ask(bridge, 'readProject', { path })).toStrictEqual(documents);
    expect(documents[0].content.links[1].capacity).toBe(5e8);
    expect((await ask(bridge, 'getResult', { documentId: 1, name: 'analyze' })).result).toEqual(outcome.result);
    const { entries } = await ask(bridge, 'listFolder', {});
    expect(entries.map(({ name }) => name)).toEqual(['app-data', 'Łódź 北京.headroom', 'plan 9.json', 'plan 10.json']);
  });

  it("tells the user's faults from ours", async () => {
    const { folder, bridge } = await start();
    expect(await bridge.call('listFolder', { path: join(folder, 'plan 9.json') })).toEqual({
      fault: { kind: 'input', message: expect.stringContaining('plan 9.json: this is a file, not a folder') },
    });
    expect(await bridge.call('constructor', null)).toMatchObject({ fault: { kind: 'internal' } });
  });

  it('streams progress, and ends a cancelled job with its result so far', async () => {
    const { bridge } = await start();
    const partial = new Promise((heard) => bridge.onEvent((event) => event.progress.partial && heard(event)));
    const options = { flows: 1e9, threads: 1 };
    const job = ask(bridge, 'runJob', { jobId: 'long', task: 'simulate', options, subject: { content: plan } });
    expect(await Promise.race([partial, job])).toMatchObject({ type: 'progress', jobId: 'long' });
    await ask(bridge, 'cancelJob', { jobId: 'long' });
    expect(await job).toMatchObject({ cancelled: true, result: { classes: [{ id: 'AC' }] } });
  });

  it('carries megabytes both ways, and a cancel overtakes the many jobs before it', async () => {
    const { bridge } = await start();
    const name = 'é'.repeat(2_000_000);
    await ask(bridge, 'newProject');
    await ask(bridge, 'addDocument', { content: { ...plan, name } });
    expect((await ask(bridge, 'getStartState')).project.documents[0].content.name === name).toBe(true);

    const ids = Array.from({ length: 10 }, (_, index) => `job ${index}`);
    const jobs = ids.map((jobId) => ask(bridge, 'runJob', analysis(jobId)));
    await ask(bridge, 'cancelJob', { jobId: ids.at(-1) });
    expect((await Promise.all(jobs)).map(({ cancelled }) => cancelled)).toEqual(ids.map((id) => id === ids.at(-1)));
  });
});
