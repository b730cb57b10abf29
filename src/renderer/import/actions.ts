import FileInput from '@lucide/svelte/icons/file-input';
import type { Action } from '../actions/registry';
import { chooseFilesToOpen } from '../files/choose';
import { importFiles } from './import-files';

export const actions: Action[] = [
  {
    id: 'import',
    label: 'Import…',
    icon: FileInput,
    keys: ['Mod+I'],
    whileTyping: true,
    menu: ['File', 30],
    async perform() {
      const paths = await chooseFilesToOpen('Import', [{ name: 'All files', extensions: ['*'] }], true);
      if (paths.length > 0) await importFiles(paths.map((path) => ({ path })));
    },
  },
];
