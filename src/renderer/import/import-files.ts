import type { FileSource } from '../../shared/api/project';

export async function importFiles(sources: FileSource[]): Promise<void> {
  throw new Error(`No reader for ${sources.length} files`);
}
