import type { ReportApi } from '../../shared/api/report';
import type { Handlers, Services } from './services';

export function reportHandlers(_services: Services): Handlers<ReportApi> {
  return {} as Handlers<ReportApi>;
}
