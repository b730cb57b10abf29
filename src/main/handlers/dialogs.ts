import { existsSync, readdirSync, statSync, type Dirent } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import type { DialogApi } from '../../api/dialogs';
import { InputError } from '../../model/input-error';
import { explained } from '../project/faults';
import type { Handlers, Services } from './services';

function isFolder(entry: Dirent): boolean {
  if (!entry.isSymbolicLink()) return entry.isDirectory();
  const path = join(entry.parentPath, entry.name);
  return existsSync(path) && statSync(path).isDirectory();
}

export function dialogHandlers({ workspace }: Services): Handlers<DialogApi> {
  return {
    listFolder({ path: given }) {
      const start = existsSync(workspace.lastFolder) ? workspace.lastFolder : homedir();
      const path = resolve(start, (given ?? '').replace(/^~(?=$|[/\\])/, homedir));
      const found = explained(path, 'read', () => {
        if (!statSync(path).isDirectory()) throw new InputError(`${path}: this is a file, not a folder`);
        return readdirSync(path, { withFileTypes: true });
      });
      const byName = new Intl.Collator('en', { numeric: true }).compare;
      const entries = found
        .filter(({ name }) => !name.startsWith('.'))
        .map((entry) => ({ name: entry.name, path: join(path, entry.name), isFolder: isFolder(entry) }))
        .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName(a.name, b.name));
      workspace.lastFolder = path;
      return { path, parent: dirname(path) === path ? null : dirname(path), separator: sep, entries };
    },
  };
}
