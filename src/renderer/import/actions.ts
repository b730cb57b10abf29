import FileInput from '@lucide/svelte/icons/file-input';
import type { Action } from '../actions/registry';
import { chooseSources } from './choose-sources';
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
      const sources = await chooseSources();
      if (sources.length > 0) await importFiles(sources);
    },
  },
];
