import { demandsOfColumns, type DemandColumns } from '../../../analyses/compare/demand-columns';
import type { CompareOptions } from '../../../analyses/compare/plans';
import type { JobOutcome, JobRequest, Packed } from '../../../api/jobs';
import type { NetworkNode } from '../../../model/scenario';
import { call } from '../../state/api';
import { unpacked } from '../../transport/typed-arrays';

/** Runs a comparison with little on the wire: the core has the project's scenarios, and the demands come as columns. */
export async function submitComparison(request: JobRequest): Promise<JobOutcome> {
  const { other, ...choice } = request.options as CompareOptions;
  const byId = choice.otherId === undefined ? {} : { options: choice, documentOptions: { other: choice.otherId } };
  const outcome = await call('runJob', { ...request, ...byId, task: 'compareInColumns', packs: true });
  if (outcome.result === null) return outcome;
  const result = unpacked(outcome.result as Packed) as { demands: DemandColumns; nodes: NetworkNode[] };
  return { ...outcome, result: { ...result, demands: demandsOfColumns(result.demands, result.nodes) } };
}
