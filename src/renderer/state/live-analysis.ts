import type { Standings } from '../../analyses/network/standings';
import type { JobOutcome, JobRequest, Packed } from '../../api/jobs';
import { inputsHash } from '../../model/inputs-hash';
import type { Scenario } from '../../model/scenario';
import type { AnalysisColumns } from '../../solver/network/analysis-columns';
import { analysisOf, type MadeAnalysis } from '../../solver/network/analyze';
import { unpacked } from '../transport/typed-arrays';
import { call } from './api';

const nextTask = (): Promise<void> => new Promise((later) => setTimeout(later));

/**
 * Submits one document's `analyze` jobs. A result that is not stored comes as typed arrays, a tenth of the size of its
 * rows, and only the figures that an edit has changed are sent and made into rows.
 */
export function liveAnalysis(
  content: () => Scenario,
  standings: Standings,
): (request: JobRequest) => Promise<JobOutcome> {
  let earlier: (MadeAnalysis & { jobId: string }) | undefined;
  return async (request) => {
    if (request.storeAs !== undefined) return call('runJob', request);
    const scenario = content();
    const held = earlier;
    const changesSince = held?.jobId ?? null;
    const outcome = await call('runJob', { ...request, task: 'analysisColumns', packs: true, changesSince });
    if (outcome.result === null) return outcome;
    // Columns mean nothing without the very scenario that they are for, and a failed write leaves the core another.
    if (outcome.inputsHash !== inputsHash(scenario)) return call('runJob', request);
    const columns = unpacked(outcome.result as Packed, held?.columns) as AnalysisColumns;
    const analysis = analysisOf(scenario, columns, earlier);
    earlier = { jobId: request.jobId, scenario, columns, analysis };
    // Making the rows, ordering them and showing them would together keep the window from answering for too long.
    await nextTask();
    standings.of(analysis, scenario.policy?.basis);
    await nextTask();
    return { ...outcome, result: analysis };
  };
}
