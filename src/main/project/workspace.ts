import type { StoredResult } from '../../shared/api/project';
import type { Content } from '../../solver/model/content';

interface Project {
  content(documentId: number): Content;
  /** Does nothing if the project was closed, or the document deleted, while the job ran. */
  storeResult(documentId: number, name: string, stored: StoredResult): void;
  result(documentId: number, name: string): StoredResult | null;
}

export class Workspace {
  constructor(readonly settings: { dataFolder?: string; launchFiles?: string[] }) {}

  get project(): Project {
    throw new Error('No project is open');
  }

  close(): void {}
}
