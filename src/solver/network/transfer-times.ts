import type { Network } from './network';
import { roundTripsOf } from './round-trips';
import type { Routing } from './routing';
import { transfersOf, visitSlowestTransfers } from './tcp-times';
import type { PathTerms } from './worst-path';

/** By demand, in seconds. All but the round trip are NaN for one that is overloaded, and all for one with no round trip. */
export interface TransferTimes {
  rtt: Float64Array;
  isRttEstimated: Uint8Array;
  total: Float64Array;
  /** The request, and what slow start leaves unused. */
  startUp: Float64Array;
  /** What other traffic adds. */
  waiting: Float64Array;
  /** The total if every link had unlimited capacity. */
  least: Float64Array;
}

/** Where the time of each demand's transfers goes. `terms` are those of the expected throughput. */
export function transferTimesOf(network: Network, routing: Routing, terms: PathTerms): TransferTimes {
  const { rtt, isEstimated } = roundTripsOf(network, routing);
  const unknown = (): Float64Array => new Float64Array(network.demandCount).fill(NaN);
  const times = { total: unknown(), startUp: unknown(), waiting: unknown(), least: unknown() };
  visitSlowestTransfers(network, routing, terms, (demand, passage, delay) => {
    if (delay === Infinity || passage.floor === Infinity) return;
    const transfers = transfersOf(network, demand);
    const alone = transfers.alone(passage);
    times.waiting[demand] = transfers.waiting(passage, delay);
    times.total[demand] = alone + times.waiting[demand];
    times.startUp[demand] = alone - transfers.sending(passage);
    times.least[demand] = transfers.alone({ rtt: passage.rtt, cap: passage.cap, floor: 0 });
  });
  return { rtt, isRttEstimated: isEstimated, ...times };
}
