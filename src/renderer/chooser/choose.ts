import type { FileDialog, FileFilter } from '../../api/dialogs';
import type { FileSource } from '../../model/file-source';
import { InputError } from '../../model/input-error';
import { showDialog } from '../state/dialogs.svelte';
import { bridge } from '../transport/bridge';
import FileChooser from './FileChooser.svelte';

async function choose(dialog: FileDialog): Promise<string[]> {
  return (await (bridge.native ? bridge.native.chooseFiles(dialog) : showDialog(FileChooser, { dialog }))) ?? [];
}

/** The paths that the user chose; none if they cancelled. */
export function chooseFilesToOpen(title: string, filters: FileFilter[], multiple = false): Promise<string[]> {
  return choose({ mode: 'open', title, filters, multiple });
}

/** A path to write to, or undefined if the user cancelled. They have agreed to replace a file that is there. */
export async function chooseFileToSave(
  title: string,
  name: string,
  filters: FileFilter[],
): Promise<string | undefined> {
  const defaultName = `${name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-')}.${filters[0].extensions[0]}`;
  return (await choose({ mode: 'save', title, filters, defaultName }))[0];
}

const LARGEST_DROP = 64 * 2 ** 20;

/** A browser does not tell where a dropped file is, so its bytes are sent instead. */
export async function sourceOfDropped(file: File): Promise<FileSource> {
  const path = bridge.native?.pathOf(file);
  if (path) return { path };
  if (file.size > LARGEST_DROP)
    throw new InputError(`${file.name}: a dropped file can be at most 64 MB. Use Import or Open.`);
  const url = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new InputError(`${file.name}: this cannot be read; is it a folder?`));
    reader.readAsDataURL(file);
  });
  return { name: file.name, base64: url.split(',')[1] ?? '' };
}
