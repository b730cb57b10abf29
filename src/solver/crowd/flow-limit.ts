import { efficiencyAt } from '../../model/efficiency';
import type { Study } from '../../model/study';
import { totalRates } from '../traffic/follow-ups';
import { commonAccessRate } from './birth-death';
import { stabilityOf } from './stability';

/** The link when it turns new flows away while this many are in progress. */
export interface FlowLimit {
  flows: number;
  /** The share of new flows that are turned away. */
  refused: number;
  /** Of a flow that is let in, in bit/s. */
  throughput: number;
  /** Exact for independent arrivals under equal shares with one access rate, whatever the sizes. */
  isExact: boolean;
}

const MOST_FLOWS = 2_000_000;
/** A limit is as good as the best if the link then carries this share of the most that it can. */
const NEARLY_ALL = 0.99;

/** The one access rate that would keep as many flows in progress on an idle link as the classes' own do. */
function meanAccessRate({ classes, capacity }: Study): number {
  const rates = totalRates(classes);
  const flows = classes.reduce(
    (sum, { accessRate = capacity }, at) => sum + rates[at] / Math.min(capacity, accessRate),
    0,
  );
  return rates.reduce((sum, rate) => sum + rate, 0) / flows;
}

/**
 * Visits each limit N from 1 up, until `visit` says to stop. The birth-death law cut off at N gives Erlang's recursion
 * for the share turned away, B(N) = load B(N − 1) ÷ (delivered(N) + load B(N − 1)), and for the mean crowd
 * M(N) = (1 − B(N)) M(N − 1) + N B(N).
 */
function eachLimit(
  load: number,
  delivered: (flows: number) => number,
  visit: (flows: number, refused: number, meanFlows: number) => boolean,
): void {
  // B is held as its logarithm, since it can pass through 1e-400 and come back.
  let logRefused = 0;
  let meanFlows = 0;
  for (let flows = 1; flows <= MOST_FLOWS; flows++) {
    const logOdds = logRefused + Math.log(load / delivered(flows));
    logRefused = logOdds - Math.log1p(Math.exp(logOdds));
    const refused = Math.exp(logRefused);
    meanFlows += refused * (flows - meanFlows);
    if (!visit(flows, refused, meanFlows)) return;
  }
}

/**
 * The limit on flows that keeps an unstable link going: its tipping point, unless that turns away clearly more than
 * need be; else the least limit at which it carries nearly all that it can. Null for a link that holds without one.
 */
export function flowLimit(study: Study): FlowLimit | null {
  const { verdict, load, crowded, tippingPoint } = stabilityOf(study);
  if (verdict !== 'unstable') return null;
  const { capacity, efficiency, classes, sharing } = study;
  const common = commonAccessRate(study);
  const accessShare = (common ?? meanAccessRate(study)) / capacity;
  const delivered = (flows: number): number => Math.min(flows * accessShare, efficiencyAt(efficiency, flows));
  const flatFrom = Math.max(typeof efficiency === 'object' ? efficiency.at(-1)![0] : 0, crowded / accessShare);
  if (flatFrom > MOST_FLOWS) return null;

  // The most that any limit lets through, as a share of the traffic. With no limit it tends to crowded ÷ load.
  let mostCarried = crowded / load;
  let carriedAtTip = 0;
  eachLimit(load, delivered, (flows, refused) => {
    mostCarried = Math.max(mostCarried, 1 - refused);
    if (flows === tippingPoint) carriedAtTip = 1 - refused;
    return flows < flatFrom;
  });

  const enough = NEARLY_ALL * mostCarried;
  const isExact =
    common !== undefined &&
    (sharing === 'fair' || classes.length === 1) &&
    !classes.some(({ next, session }) => next || session);
  let limit: FlowLimit | null = null;
  eachLimit(load, delivered, (flows, refused, meanFlows) => {
    if (carriedAtTip >= enough ? flows !== tippingPoint : 1 - refused < enough) return true;
    limit = { flows, refused, throughput: (load * capacity * (1 - refused)) / meanFlows, isExact };
    return false;
  });
  return limit;
}
