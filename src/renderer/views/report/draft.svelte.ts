import { DEFAULT_REPORT_ROWS, type Paper, type ReportSettings } from '../../../shared/api/report';
import { countOf } from '../../../shared/format';
import { chooseFileToSave } from '../../files/choose';
import { call } from '../../state/api';
import type { OpenDocument } from '../../state/document.svelte';
import { notices } from '../../state/notices.svelte';
import { workspace } from '../../state/workspace.svelte';
import { ReportJob } from './report-job.svelte';

/** These belong to the user rather than to one scenario. */
export const letterhead = $state<{ author: string; paper: Paper }>({ author: '', paper: 'A4' });

/** One document's report as the user has set it up. */
export class ReportDraft {
  title = $state('');
  rows = $state(DEFAULT_REPORT_ROWS);
  choices = $state.raw<ReportSettings['choices']>({});
  readonly exporting = new ReportJob();

  constructor(private readonly doc: OpenDocument) {}

  get settings(): ReportSettings {
    return { ...letterhead, title: this.title || this.doc.name, rows: this.rows, choices: this.choices };
  }

  async export(): Promise<void> {
    const { doc } = this;
    const path = await chooseFileToSave('Export PDF', this.title || doc.name, [{ name: 'PDF', extensions: ['pdf'] }]);
    if (path === undefined) return;
    await workspace.writes.settled();
    // Only the Report view shows how the work goes.
    if (doc.view !== 'report') notices.say('Preparing the PDF…');
    const request = { documentId: doc.id, settings: this.settings, path };
    const outcome = await this.exporting.run((jobId) => call('exportReport', { ...request, jobId }));
    if (!outcome) return;
    const saved = `Saved ${path.split(/[\\/]/).at(-1)}: ${countOf(outcome.pages, 'page')}.`;
    notices.say([saved, ...outcome.notes].join(' '), outcome.notes.length > 0 ? 'warning' : 'good');
  }
}

export const draftOf = (doc: OpenDocument): ReportDraft => doc.remember('report', () => new ReportDraft(doc));
