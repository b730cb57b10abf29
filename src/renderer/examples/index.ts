import { workspace } from '../state/workspace.svelte';
import { loadExample, type Example } from './example';

const catalogues = import.meta.glob<Example[]>('./catalogue/*.ts', { eager: true, import: 'examples' });

export const examples: Example[] = Object.values(catalogues).flat();

/** Adds the example to the open project, or to a new one. */
export async function openExample(example: Example): Promise<void> {
  await workspace.add(await loadExample(example), example.view, { isCopy: true });
}
