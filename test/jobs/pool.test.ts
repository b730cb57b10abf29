import { describe, expect, it, onTestFinished } from 'vitest';
import { tasks } from '../../src/analyses/tasks';
import { createCore } from '../../src/main/api';
import { WorkerPool } from '../../src/main/jobs/pool';
import { InputError } from '../../src/model/input-error';
import { inputsHash } from '../../src/model/inputs-hash';
import { SOLVER_VERSION } from '../../src/solver/version';
import { change, plan } from '../project/support';
import { scratchFolder } from '../support/cli';

const workerUrl = new URL('./scripted-worker.js', import.meta.url);

/** A step that holds its worker until `open` is called. */
function gate() {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  return { step: { gate: cell }, open: () => (Atomics.store(cell, 0, 1), Atomics.notify(cell, 0)) };
}

describe('the pool', () => {
  function start(silenceSeconds?) {
    const pool = new WorkerPool({ workerUrl, silenceSeconds });
    onTestFinished(() => pool.close());
    return { pool, run: (options, control?) => pool.run('scripted', null, options, control) };
  }

  it('gives all progress, in order, before the answer', async () => {
    const heard = [];
    const steps = [0.25, 0.5, 1].map((fraction) => ({ progress: { fraction } }));
    expect(await start().run({ steps, answer: 42 }, { onProgress: ({ fraction }) => heard.push(fraction) })).toBe(42);
    expect(heard).toEqual([0.25, 0.5, 1]);
  });

  it('passes on an input fault as one, and keeps its worker', async () => {
    const { run } = start();
    const thread = await run({});
    await expect(run({ steps: [{ fault: { kind: 'input', message: 'no' } }] })).rejects.toEqual(new InputError('no'));
    expect(await run({})).toBe(thread);
  });

  it.each(['exit', 'throw later'])(
    'replaces a worker that crashes (%s), and spares the job beside it',
    async (step) => {
      const [{ run }, held] = [start(), gate()];
      const beside = run({ steps: [held.step], answer: 'beside' });
      await expect(run({ steps: [step] })).rejects.toThrow(/crashed.*was replaced/);
      held.open();
      expect(await Promise.all([beside, run({ answer: 'next' })])).toEqual(['beside', 'next']);
    },
  );

  it('replaces a worker that is stuck, but not one that warned of its silence', async () => {
    const { run } = start(1);
    const quiet = run({ steps: [{ progress: { quietFor: 100 } }, { sleep: 1500 }], answer: 'quiet' });
    await expect(run({ steps: ['spin'] })).rejects.toThrow(/stopped answering/);
    expect(await Promise.all([quiet, run({ answer: 'next' })])).toEqual(['quiet', 'next']);
  });

  it('answers a quick job while long ones fill every core', async () => {
    const [{ pool, run }, held] = [start(), gate()];
    const long = Array.from({ length: pool.threads }, () => run({ steps: [held.step] }));
    expect(await run({ answer: 'quick' })).toBe('quick');
    held.open();
    expect(new Set(await Promise.all(long)).size).toBe(pool.threads);
  });
});

describe('a job', () => {
  function start() {
    const core = createCore({ workerUrl, dataFolder: scratchFolder() });
    onTestFinished(() => core.close());
    core.handlers.newProject(null);
    core.handlers.addDocument({ content: plan });
    return {
      core,
      run: (jobId, options) =>
        core.handlers.runJob({ jobId, task: 'analyze', options, subject: { documentId: 1 }, storeAs: 'kept' }),
      stored: () => core.handlers.getResult({ documentId: 1, name: 'kept' }),
      nextEvent: () => new Promise((heard) => core.onEvent(heard)),
    };
  }

  it('that is cancelled ends with its last partial result, and stores it', async () => {
    const { core, run, stored, nextEvent } = start();
    const job = run('a', { steps: [{ progress: { partial: 'so far' } }, { progress: { fraction: 0.5 } }, 'spin'] });
    expect(await nextEvent()).toEqual({ type: 'progress', jobId: 'a', progress: { partial: 'so far' } });
    core.handlers.cancelJob({ jobId: 'a' });
    expect(await job).toEqual({ result: 'so far', cancelled: true, inputsHash: inputsHash(plan) });
    expect(stored()).toMatchObject({ result: 'so far', solverVersion: SOLVER_VERSION });
  });

  it('that is cancelled with nothing to show leaves the stored result alone', async () => {
    const { core, run, stored } = start();
    await run('a', { answer: 'earlier' });
    const job = run('b', { steps: ['spin'] });
    core.handlers.cancelJob({ jobId: 'b' });
    expect(await job).toMatchObject({ result: null, cancelled: true });
    expect(stored().result).toBe('earlier');
  });

  it('that answers late never overwrites a newer result, and tells which inputs it had', async () => {
    const [{ core, run, stored }, held] = [start(), gate()];
    const late = run('a', { steps: [held.step], answer: 'old' });
    change(core.workspace.project, 1, () => ({ demands: [] }));
    const newer = await run('b', { answer: 'new' });
    held.open();
    expect(await late).toMatchObject({ result: 'old', inputsHash: inputsHash(plan) });
    expect(newer.inputsHash).not.toBe(inputsHash(plan));
    expect(stored()).toMatchObject({ result: 'new', inputsHash: newer.inputsHash });
  });

  it('stops with its project, and stores nothing in the next one', async () => {
    const { core, run, stored, nextEvent } = start();
    const job = run('a', { steps: [{ progress: { partial: 'so far' } }, 'spin'] });
    await nextEvent();
    core.handlers.newProject(null);
    core.handlers.addDocument({ content: plan });
    expect((await job).cancelled).toBe(true);
    expect(stored()).toBeNull();
  });

  it('in parts stops the others when one fails', async () => {
    let spinning;
    const coordinate = (_subject, _options, { spawn }) => {
      spinning = spawn(tasks.analyze, plan, { steps: ['spin'] });
      return Promise.all([spinning, spawn(tasks.analyze, plan, { steps: ['exit'] })]);
    };
    await expect(start().core.jobs.run({ coordinate }, null, null)).rejects.toThrow(/crashed/);
    await expect(spinning).rejects.toThrow(/aborted/);
  });
});
