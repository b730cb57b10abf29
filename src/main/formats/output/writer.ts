import type { ExportChoice } from '../../../api/files';
import type { Content } from '../../../model/content';
import type { Scenario } from '../../../model/scenario';

export interface Written {
  data: string | Uint8Array;
  notes: string[];
}

/** Each file in `writers/` is named for an export format, and exports one of these as `write`. */
export type Writer<Subject extends Content = Scenario> = (
  content: Subject,
  choice: ExportChoice,
) => Written | Promise<Written>;
