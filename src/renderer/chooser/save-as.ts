import type { Exported } from '../../api/files';
import { notices } from '../state/notices.svelte';
import { chooseFileToSave } from './choose';

/** Asks where, has `write` make the file, and tells how it went. False if the user cancelled. */
export async function saveAs(
  name: string,
  { label, extension }: { label: string; extension: string },
  write: (jobId: string, path: string) => Promise<Exported | null>,
): Promise<boolean> {
  const path = await chooseFileToSave(`Export: ${label}`, name, [{ name: label, extensions: [extension] }]);
  const exported = path && (await write(crypto.randomUUID(), path));
  if (exported) notices.say([`Exported to ${path}.`, ...exported.notes].join(' '), 'good');
  return Boolean(exported);
}
