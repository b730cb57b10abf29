import { isScenario, type Content } from '../../../model/content';
import { InputError } from '../../../model/input-error';
import type { Scenario } from '../../../model/scenario';
import { chooseFilesToOpen } from '../../chooser/choose';
import { call } from '../../state/api';
import { showDialog } from '../../state/dialogs.svelte';
import Picker from '../../ui/Picker.svelte';

const IMPORT_FIRST = 'Import it into this project first, and then compare.';

async function contentsOf(path: string, fileName: string): Promise<Content[]> {
  if (/\.headroom$/i.test(path)) return (await call('readProject', { path })).map(({ content }) => content);
  const request = { jobId: crypto.randomUUID(), files: [{ source: { path } }], settings: {} };
  const preview = await call('previewImport', request);
  if (!preview) return [];
  if ('problem' in preview) throw new InputError(preview.problem);
  const { needsUnit, gaps } = preview.outline;
  if (needsUnit || gaps.linksWithoutCapacity > 0)
    throw new InputError(`${fileName}: it does not give its ${needsUnit ? 'units' : 'capacities'}. ${IMPORT_FIRST}`);
  const read = await call('readImport', request);
  return read ? [read.content] : [];
}

/** Asks for a file, and for one of its scenarios if it has several. Undefined if the user cancels. */
export async function readPlan(): Promise<Scenario | undefined> {
  const [path] = await chooseFilesToOpen('Compare with', [
    { name: 'Projects and scenarios', extensions: ['headroom', 'json'] },
    { name: 'All files', extensions: ['*'] },
  ]);
  if (path === undefined) return undefined;
  const fileName = path.split(/[\\/]/).at(-1)!;
  const plans = (await contentsOf(path, fileName))
    .filter(isScenario)
    .map((plan) => ({ ...plan, name: plan.name ? `${plan.name} (${fileName})` : fileName }));
  if (plans.length === 0) throw new InputError(`${fileName}: it holds no scenario to compare with.`);
  if (plans.length === 1) return plans[0];
  const choices = plans.map(({ name }, value) => ({ value, label: name }));
  const chosen = await showDialog(Picker, { title: 'Compare with', placeholder: 'Find a scenario', choices });
  return typeof chosen === 'number' ? plans[chosen] : undefined;
}
