import type { Progress } from '../../../analyses/task';
import { call, watchJob } from '../../state/api';

/** One report being drawn at a time, in the shape that `JobControl` shows. */
export class ReportJob {
  progress = $state.raw<Progress | null>(null);
  cancelled = $state(false);
  readonly stale = false;
  private jobId = $state<string | undefined>();

  get running(): boolean {
    return this.jobId !== undefined;
  }

  /** Takes the place of any run under way. Gives null if it is cancelled or replaced in its turn. */
  async run<Outcome>(start: (jobId: string) => Promise<Outcome | null>): Promise<Outcome | null> {
    this.cancel();
    this.cancelled = false;
    let own: string | undefined;
    try {
      const outcome = await watchJob(
        (jobId) => {
          own = jobId;
          this.jobId = jobId;
          return start(jobId);
        },
        (progress) => {
          if (own === this.jobId) this.progress = progress;
        },
      );
      return own === this.jobId ? outcome : null;
    } catch (error) {
      if (own === this.jobId) throw error;
      return null;
    } finally {
      if (own === this.jobId) {
        this.jobId = undefined;
        this.progress = null;
      }
    }
  }

  cancel(): void {
    if (this.jobId === undefined) return;
    void call('cancelJob', { jobId: this.jobId }).catch(() => undefined);
    this.jobId = undefined;
    this.progress = null;
    this.cancelled = true;
  }
}
