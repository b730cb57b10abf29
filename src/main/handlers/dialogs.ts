import type { DialogApi } from '../../shared/api/dialogs';
import type { Handlers, Services } from './services';

export function dialogHandlers(_services: Services): Handlers<DialogApi> {
  return {} as Handlers<DialogApi>;
}
