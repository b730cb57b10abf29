import type { Study } from '../../model/study';
import { countOf, formatPercent, formatRate } from '../../present/format';
import { crowdLaw } from '../../solver/crowd/birth-death';
import { flowLimit, type FlowLimit } from '../../solver/crowd/flow-limit';
import { stabilityOf } from '../../solver/crowd/stability';

/** What keeps a link from tipping over. The efficiency curve is taken to keep its shape. */
export interface Remedy {
  /** Above this capacity it holds any traffic, however bursty. */
  leastCapacity: number;
  /** Where that is less: above this it holds users who arrive independently. Null if it already does. */
  leastIfIndependent: number | null;
  /** A round capacity with some room above the least, and each flow's throughput there where a formula gives it. */
  capacity: number;
  throughput: number | null;
  flowLimit: FlowLimit | null;
}

/** At the least capacity itself, flows would crawl. */
const ROOM = 1.1;

function roundedUp(rate: number): number {
  const step = 10 ** (Math.floor(Math.log10(rate)) - 1);
  return Number((Math.ceil(rate / step - 1e-9) * step).toPrecision(2));
}

/** Null for a link that holds any traffic as it is. */
export function remedyOf(study: Study): Remedy | null {
  const { verdict, load, floor, crowded } = stabilityOf(study);
  if (verdict === 'stable') return null;
  const offered = load * study.capacity;
  const capacity = roundedUp((ROOM * offered) / floor);
  const sharesEqually = study.sharing === 'fair' || study.classes.length === 1;
  return {
    leastCapacity: offered / floor,
    leastIfIndependent: verdict === 'unstable' && crowded > floor ? offered / crowded : null,
    capacity,
    throughput: sharesEqually ? (crowdLaw({ ...study, capacity })?.balanced ?? null) : null,
    flowLimit: flowLimit(study),
  };
}

export function capacitySentence({ leastCapacity, leastIfIndependent, capacity, throughput }: Remedy): string {
  const less = leastIfIndependent === null ? '' : ` (${formatRate(leastIfIndependent)} if users arrive independently)`;
  const gets = throughput === null ? '' : `, and gives each flow ${formatRate(throughput)}`;
  return (
    `Raise the capacity above ${formatRate(leastCapacity)}${less}. ` +
    `${formatRate(capacity)} holds however bursty the traffic is${gets}.`
  );
}

export function limitSentence({ flows, refused, throughput, isExact }: FlowLimit): string {
  const about = isExact ? '' : 'about ';
  const share = refused < 1e-4 ? 'under 0.01 %' : about + formatPercent(refused);
  return (
    `Or admit at most ${countOf(flows, 'flow')} at a time. That turns away ${share} of new flows, ` +
    `and gives the rest ${about}${formatRate(throughput)} each.`
  );
}

export function remedySentences(remedy: Remedy | null): string[] {
  if (!remedy) return [];
  return [capacitySentence(remedy), ...(remedy.flowLimit ? [limitSentence(remedy.flowLimit)] : [])];
}
