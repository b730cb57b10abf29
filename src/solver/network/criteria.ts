import type { Basis } from '../../model/policy';
import { expectedThroughput, guaranteedThroughput } from './bounds';
import type { Network } from './compile';
import type { Routing } from './routing';

/** Each demand's figure that must reach its target. */
export const throughputBy: Record<Basis, (network: Network, routing: Routing) => Float64Array> = {
  guaranteed: guaranteedThroughput,
  expected: expectedThroughput,
};

/** A ceiling is a share of the usable capacity, at the link's lowest efficiency, as in sizing. */
export const passesCeiling = (load: number, usable: number, ceiling: number | undefined): boolean =>
  ceiling !== undefined && load > ceiling * usable * (1 + 1e-9);
