// A real worker whose task is the list of steps in its options.
import { threadId } from 'node:worker_threads';

const never = new Int32Array(new SharedArrayBuffer(4));

export default async function work({ options: { steps = [], answer = threadId }, port }) {
  port.postMessage(null);
  for (const step of steps) {
    if (step.progress) port.postMessage(step.progress);
    if (step.sleep) Atomics.wait(never, 0, 0, step.sleep);
    if (step.gate) Atomics.wait(step.gate, 0, 0);
    if (step.fault) return { fault: step.fault };
    if (step === 'exit') process.exit(1);
    if (step === 'throw later') await new Promise(() => setTimeout(() => JSON.parse('{')));
    while (step === 'spin');
  }
  return { answer };
}
