import { DEFAULT_REPORT_ROWS, papers, type Paper, type ReportSettings } from '../../../api/report';
import { countOf } from '../../../present/format';
import { chooseFileToSave } from '../../chooser/choose';
import { call } from '../../state/api';
import type { OpenDocument } from '../../state/document.svelte';
import { notices } from '../../state/notices.svelte';
import { workspace } from '../../state/workspace.svelte';
import { ReportJob } from './report-job.svelte';

const STORED_AS = 'report';

/** The user's last author and paper, with which a new report starts. */
function letterhead(): { author: string; paper: Paper } {
  const paper = papers.find((name) => name === localStorage.getItem('paper')) ?? 'A4';
  return { author: localStorage.getItem('author') ?? '', paper };
}

/** One document's report as the user has set it up. The project keeps it. */
export class ReportDraft {
  readonly exporting = new ReportJob();
  private readonly restored: Promise<void>;
  private chosen = $state.raw<Partial<ReportSettings>>({});

  constructor(private readonly doc: OpenDocument) {
    this.restored = this.restore();
  }

  get settings(): Required<ReportSettings> {
    return { title: '', rows: DEFAULT_REPORT_ROWS, choices: {}, ...letterhead(), ...this.chosen };
  }

  change(changes: Partial<ReportSettings>): void {
    const options = (this.chosen = { ...this.settings, ...changes });
    if (changes.author !== undefined) localStorage.setItem('author', changes.author);
    if (changes.paper !== undefined) localStorage.setItem('paper', changes.paper);
    void call('storeOptions', { documentId: this.doc.id, name: STORED_AS, options }).catch(() => undefined);
  }

  async export(): Promise<void> {
    const { doc } = this;
    await this.restored;
    const name = this.settings.title || doc.name;
    const path = await chooseFileToSave('Export PDF', name, [{ name: 'PDF', extensions: ['pdf'] }]);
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

  private async restore(): Promise<void> {
    await workspace.writes.settled();
    const stored = await call('getResult', { documentId: this.doc.id, name: STORED_AS }).catch(() => null);
    if (stored) this.chosen = { ...(stored.options as ReportSettings), ...this.chosen };
  }
}

export const draftOf = (doc: OpenDocument): ReportDraft => doc.remember('report', () => new ReportDraft(doc));
