import type { FileSource } from '../../model/file-source';
import { chooseFilesToOpen } from '../chooser/choose';

/** A format is told from a file's content, so any file may be chosen. */
export async function chooseSources(): Promise<FileSource[]> {
  const paths = await chooseFilesToOpen('Choose files to import', [{ name: 'All files', extensions: ['*'] }], true);
  return paths.map((path) => ({ path }));
}
