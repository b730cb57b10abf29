import { onTestFinished } from 'vitest';

/** Runs `script` as a component's script would be run. */
export function mount(script) {
  onTestFinished($effect.root(script));
}
