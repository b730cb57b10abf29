import { efficiencyAt, efficiencyRange, type Efficiency } from '../../model/efficiency';
import type { Study } from '../../model/study';
import { totalRates } from '../traffic/follow-ups';

type StabilityVerdict = 'stable' | 'stable-if-poisson' | 'unstable';

/** Whether a link holds its traffic. Every figure but the tipping point is a share of its capacity. */
export interface Stability {
  verdict: StabilityVerdict;
  /** The traffic offered, follow-ups included. */
  load: number;
  /** The least that the link delivers, whatever the crowd. */
  floor: number;
  /** The most that it delivers. */
  peak: number;
  /** What it delivers to a very large crowd: the curve's last value. */
  crowded: number;
  /** `floor` less `load`: how much more it can take of any traffic. Negative when the load is past the floor. */
  margin: number;
  /** The largest crowd that an unstable link still keeps up with, if there is one. */
  tippingPoint: number | null;
}

/** A load this near to what the link delivers counts as equal to it. */
export const FULL_WITHIN = 1e-9;

const isBelow = (load: number, share: number): boolean => load < share * (1 - FULL_WITHIN);

export const crowdedShare = (efficiency: Efficiency | undefined): number => efficiencyAt(efficiency, Infinity);

const loadOf = ({ classes, capacity }: Study): number =>
  totalRates(classes).reduce((sum, rate) => sum + rate, 0) / capacity;

function tippingPointOf(efficiency: Efficiency | undefined, load: number): number | null {
  if (typeof efficiency !== 'object') return null;
  const keepsUp = (flows: number): boolean => isBelow(load, efficiencyAt(efficiency, flows));
  // The curve is straight between these crowds, so it crosses the load once after the last that keeps up.
  const corners = efficiency
    .flatMap(([flows]) => [Math.floor(flows), Math.ceil(flows)])
    .map((flows) => Math.max(1, flows))
    .sort((a, b) => a - b);
  const last = corners.findLastIndex(keepsUp);
  if (last < 0) return null;
  let holds = corners[last];
  let fails = corners[last + 1];
  for (;;) {
    const middle = Math.floor((holds + fails) / 2);
    if (middle <= holds || middle >= fails) return holds;
    if (keepsUp(middle)) holds = middle;
    else fails = middle;
  }
}

export function stabilityOf(study: Study): Stability {
  const load = loadOf(study);
  const { lowest: floor, highest: peak } = efficiencyRange(study.efficiency);
  const crowded = crowdedShare(study.efficiency);
  const verdict = isBelow(load, floor) ? 'stable' : isBelow(load, crowded) ? 'stable-if-poisson' : 'unstable';
  const tippingPoint = verdict === 'unstable' ? tippingPointOf(study.efficiency, load) : null;
  return { verdict, load, floor, peak, crowded, margin: floor - load, tippingPoint };
}
