import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { z } from 'zod';
import type { StartState } from '../../api/project';
import { replaceFile } from './durable';

const MOST_RECENT = 12;
const listSchema = z.array(z.object({ path: z.string(), openedAt: z.string() }));

export const titleOf = (path: string): string => parse(path).name;

/** The projects opened last. It is only a convenience, so no fault of its file stops anything. */
export class RecentProjects {
  private readonly file: string;

  constructor(private readonly dataFolder: string) {
    this.file = join(dataFolder, 'recent.json');
  }

  /** Newest first. A file that is missing now is left out but not forgotten: its disk may come back. */
  list(): StartState['recent'] {
    return this.read()
      .filter(({ path }) => existsSync(path))
      .map((entry) => ({ title: titleOf(entry.path), ...entry }));
  }

  add(path: string): void {
    const others = this.read().filter((entry) => entry.path !== path);
    const entries = [{ path, openedAt: new Date().toISOString() }, ...others].slice(0, MOST_RECENT);
    try {
      mkdirSync(this.dataFolder, { recursive: true, mode: 0o700 });
      replaceFile(this.file, (draft) => writeFileSync(draft, JSON.stringify(entries)));
    } catch {
      // The project is open all the same.
    }
  }

  private read(): z.infer<typeof listSchema> {
    try {
      return listSchema.parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      return [];
    }
  }
}
