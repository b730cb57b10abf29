import { expect, it } from 'vitest';
import { WriteQueue } from '../../src/renderer/state/write-queue.svelte';

const turn = () => new Promise((resolve) => setTimeout(resolve));

/** A queue whose writes, and whose recovery from a failure, each end when the test says. */
function start() {
  const begun = [];
  const recovery = Promise.withResolvers();
  const queue = new WriteQueue((error) => (begun.push(error.message), recovery.promise));
  const push = (name) => {
    const write = Promise.withResolvers();
    queue.push(() => (begun.push(name), write.promise));
    return write;
  };
  return { queue, push, begun, recovery };
}

it('begins a write only when the one before has ended', async () => {
  const { queue, push, begun } = start();
  const first = push('first');
  push('second').resolve();
  await turn();
  expect([begun, queue.pending]).toEqual([['first'], 2]);
  first.resolve();
  await queue.settled();
  expect([begun, queue.pending]).toEqual([['first', 'second'], 0]);
});

it('is not settled while a write that came during the wait is under way', async () => {
  const { queue, push } = start();
  const first = push('first');
  let isSettled = false;
  const settled = queue.settled().then(() => (isSettled = true));
  const second = push('second');
  first.resolve();
  await turn();
  expect(isSettled).toBe(false);
  second.resolve();
  await settled;
});

it('drops the writes that built on a failed one, even those made during the recovery, and takes later ones', async () => {
  const { queue, push, begun, recovery } = start();
  const failing = push('failing');
  push('before the failure').resolve();
  await turn();
  failing.reject(new Error('disk full'));
  await turn();
  push('during the recovery').resolve();
  recovery.resolve();
  await queue.settled();
  push('afterwards').resolve();
  await queue.settled();
  expect([begun, queue.pending]).toEqual([['failing', 'disk full', 'afterwards'], 0]);
});
