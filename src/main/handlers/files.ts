import type { FileApi } from '../../shared/api/files';
import type { Handlers, Services } from './services';

export function fileHandlers(_services: Services): Handlers<FileApi> {
  return {} as Handlers<FileApi>;
}
