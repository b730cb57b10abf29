// A real worker whose task is the list of steps in its options.
import { threadId } from 'node:worker_threads';
import { serve } from '../../src/main/jobs/serve.ts';

const never = new Int32Array(new SharedArrayBuffer(4));
const sleep = (milliseconds) => Atomics.wait(never, 0, 0, milliseconds);

const megabyte = () => new Array(2 ** 17).fill(0.5);
const kept = [];

function compute(milliseconds) {
  const start = process.threadCpuUsage();
  while (Object.values(process.threadCpuUsage(start)).reduce((a, b) => a + b) < 1000 * milliseconds);
}

async function work({ steps = [], answer = threadId }, progress) {
  const held = [];
  for (const step of steps) {
    if (step.progress) progress(step.progress);
    if (step.sleep) sleep(step.sleep);
    if (step.compute) compute(step.compute);
    if (step.gate) Atomics.wait(step.gate, 0, 0);
    if (step.count) Atomics.add(step.count, 0, 1);
    if (step.countLater) setTimeout(() => Atomics.add(step.countLater, 0, 1), 20);
    // A worker that is terminated never hears its own exit.
    if (step.countExit) process.on('exit', () => Atomics.add(step.countExit, 0, 1));
    while (held.length < step.holdMb) held.push(megabyte());
    while (kept.length < step.keepMb) kept.push(megabyte());
    if (step.fault) return { fault: step.fault };
    if (step === 'exit') process.exit(1);
    if (step === 'throw later') await new Promise(() => setTimeout(() => JSON.parse('{')));
    if (step === 'wait for ever') await new Promise(() => {});
    for (; step === 'report for ever'; sleep(5)) progress({});
    while (step === 'spin');
  }
  return { answer };
}

serve(({ options }, { progress }) =>
  work(options, progress).catch(({ message }) => ({ fault: { kind: 'internal', message } })),
);
