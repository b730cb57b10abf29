import type { ReportSettings } from '../../api/report';
import type { JobRunner } from '../jobs/runner';
import type { Report } from './make-report';
import type { ReportSource } from './parts';

/**
 * Makes a report as one job, and gives null if that is cancelled. The report draws on every analysis, so it is loaded
 * only now, and within the job, which a cancel can then reach from the first moment.
 */
export async function runReportJob(
  jobs: JobRunner,
  jobId: string,
  source: ReportSource,
  settings: ReportSettings,
): Promise<Report | null> {
  const { result } = await jobs.asJob<Report>(jobId, async (control) => {
    const { makeReport } = await import('./make-report');
    control.signal?.throwIfAborted();
    return makeReport(jobs, source, settings, control);
  });
  return result;
}
