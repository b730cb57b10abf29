import { statuses, type DemandResult } from '../network/analyze';

export type DemandFigures = Pick<DemandResult, 'rate' | 'target' | 'guaranteed' | 'expected' | 'best' | 'status'>;

/** Of plan B against plan A. `unrelated` plans have demands, and none in common. */
export type Outcome = 'better' | 'worse' | 'trade-off' | 'same' | 'unrelated';

/** What tells the plans' service apart: the first of these in which they differ. */
type Ground = 'status' | 'throughput' | 'none';

export interface Judgement {
  outcome: Outcome;
  ground: Ground;
  /** Demands that both plans have, and of those, how many B gives a better status or a worse one. */
  common: number;
  improved: number;
  worsened: number;
  /** How many B makes faster or slower by more than `NOTICEABLE`. */
  faster: number;
  slower: number;
}

/** A smaller change of expected throughput, as a share of the higher figure, does not sway the outcome. */
const NOTICEABLE = 0.01;

/** 1 where B's status is better, -1 where it is worse. */
export const statusStep = (a: DemandFigures, b: DemandFigures): number =>
  Math.sign(statuses.indexOf(b.status) - statuses.indexOf(a.status));

function speedStep({ expected: before }: DemandFigures, { expected: after }: DemandFigures): number {
  return Math.abs(after - before) > NOTICEABLE * Math.max(before, after) ? Math.sign(after - before) : 0;
}

const isAssured = ({ target, status }: DemandFigures): boolean => target !== null && status === 'met';

function outcomeOf(gains: number, losses: number): Outcome {
  if (gains > 0) return losses > 0 ? 'trade-off' : 'better';
  return losses > 0 ? 'worse' : 'same';
}

/**
 * B is better if it gains in service or cost and loses in neither. Service is the demands' status, or where no status
 * changes, their throughput. Speed beyond a guaranteed target is not worth paying for: it only breaks a tie in cost.
 */
export function judge(
  demands: readonly { a: DemandFigures | null; b: DemandFigures | null }[],
  costChange: number | null,
): Judgement {
  const counts = { common: 0, improved: 0, worsened: 0, faster: 0, slower: 0 };
  let speedMatters = false;
  for (const { a, b } of demands) {
    if (!a || !b) continue;
    const status = statusStep(a, b);
    const speed = speedStep(a, b);
    counts.common++;
    if (status !== 0) counts[status > 0 ? 'improved' : 'worsened']++;
    if (speed !== 0) counts[speed > 0 ? 'faster' : 'slower']++;
    if (speed !== 0 && !(isAssured(a) && isAssured(b))) speedMatters = true;
  }
  const { common, improved, worsened, faster, slower } = counts;
  if (common === 0 && demands.length > 0) return { outcome: 'unrelated', ground: 'none', ...counts };

  const cheaper = Number((costChange ?? 0) < 0);
  const dearer = Number((costChange ?? 0) > 0);
  if (improved + worsened > 0)
    return { outcome: outcomeOf(improved + cheaper, worsened + dearer), ground: 'status', ...counts };
  if (faster + slower > 0 && (speedMatters || !costChange))
    return { outcome: outcomeOf(faster + cheaper, slower + dearer), ground: 'throughput', ...counts };
  return { outcome: outcomeOf(cheaper, dearer), ground: 'none', ...counts };
}
