import type { ProjectApi } from '../../shared/api/project';
import type { Handlers, Services } from './services';

export function projectHandlers(_services: Services): Handlers<ProjectApi> {
  return {} as Handlers<ProjectApi>;
}
