import type { Database } from 'better-sqlite3';
import { copyFileSync, existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { messageOf } from '../../api/reply';
import { InputError } from '../../model/input-error';
import { replaceFile } from './durable';
import { parseRows, selectRows } from './rows';
import { PROJECT_ENDING, upgrade, versionOf, type Migration } from './schema';

function freeBackupPath(path: string, version: number): string {
  const { dir, name } = parse(path);
  for (let count = 1; ; count++) {
    const backup = join(dir, `${name}.v${version}-backup${count > 1 ? `-${count}` : ''}${PROJECT_ENDING}`);
    if (!existsSync(backup)) return backup;
  }
}

/** Backs up a file of an older version, then upgrades it in one transaction. Gives what to tell the user. */
export function migrate(database: Database, steps: readonly Migration[]): string[] {
  const path = database.name;
  const version = versionOf(database);
  if (version >= steps.length) return [];
  const backup = freeBackupPath(path, version);
  replaceFile(backup, (draft) => copyFileSync(path, draft));
  try {
    database.transaction(() => {
      upgrade(database, steps);
      // What cannot be read back is not committed.
      selectRows(database).forEach(parseRows);
    })();
  } catch (error) {
    throw new InputError(
      `${path}: it could not be updated from file version ${version} (${messageOf(error)}), and was left as it is`,
    );
  }
  return [
    `This project was updated from file version ${version} to ${steps.length}. The old one is kept as ${backup}.`,
  ];
}
