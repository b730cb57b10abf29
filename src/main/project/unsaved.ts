import type { Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { StartState } from '../../api/project';
import { isStudy, type Content } from '../../model/content';
import { listsOf } from '../../model/edits/patch';
import { InputError } from '../../model/input-error';
import { explained } from './faults';
import { ProjectLock, realPathOf } from './lock';
import { connect } from './read';
import { PROJECT_ENDING } from './schema';

export const holdsWork = (content: Content): boolean =>
  isStudy(content) || Object.values(listsOf(content)).some((items) => items.length > 0);

function namesIn(path: string): string[] {
  let database: Database | undefined;
  try {
    database = connect(path);
    const names = database.prepare("SELECT coalesce(head ->> 'name', 'Untitled') FROM documents ORDER BY id");
    return names.pluck().all() as string[];
  } catch {
    // It is still listed: opening it says what is wrong, and the user may then discard it.
    return ['Unreadable project'];
  } finally {
    database?.close();
  }
}

function whileLocked<Value>(path: string, work: () => Value): Value {
  const lock = ProjectLock.take(path);
  try {
    return work();
  } finally {
    lock.release();
  }
}

/** The folder where untitled projects live until they are saved or discarded. */
export class UnsavedProjects {
  private readonly folder: string;

  constructor(dataFolder: string) {
    this.folder = join(dataFolder, 'unsaved');
  }

  newPath(): string {
    explained(this.folder, 'write', () => mkdirSync(this.folder, { recursive: true, mode: 0o700 }));
    return realPathOf(join(this.folder, randomUUID() + PROJECT_ENDING));
  }

  holds(realPath: string): boolean {
    return existsSync(this.folder) && dirname(realPath) === realPathOf(this.folder);
  }

  /** Those that no Headroom has open, newest first. One that a crash left with nothing in it is cleared away. */
  list(): StartState['unsaved'] {
    if (!existsSync(this.folder)) return [];
    const found: StartState['unsaved'] = [];
    for (const name of readdirSync(this.folder).filter((name) => name.endsWith(PROJECT_ENDING))) {
      try {
        const path = realPathOf(join(this.folder, name));
        whileLocked(path, () => {
          const names = namesIn(path);
          if (names.length === 0) rmSync(path);
          else found.push({ path, names, changedAt: statSync(path).mtime.toISOString() });
        });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return found.sort((a, b) => b.changedAt.localeCompare(a.changedAt));
  }

  discard(path: string): void {
    const realPath = realPathOf(path);
    if (!this.holds(realPath)) throw new InputError(`${path}: only an untitled project can be discarded`);
    whileLocked(realPath, () => {
      for (const file of [realPath, `${realPath}-journal`]) rmSync(file, { force: true });
    });
  }
}
