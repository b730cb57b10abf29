import { measuredKeys } from '../../model/measured';
import type { Demand } from '../../model/scenario';
import { compile, type Network } from '../network/compile';
import type { Targets } from './fit';
import { matrixOfDemands } from './route-matrix';

/** A node's totals peak in other hours than its links do, so they guide the fit and do not bind it. */
const GIVE_OF_TOTALS = 0.02;
/** A direction with no measurement is taken to be no fuller than the fullest measured one, nor than this. */
const MOST_GUESSED_UTILISATION = 0.8;

/** What the deduced demands must account for, by row of the route matrix: the measurements less the known demands. */
export interface Evidence {
  /** Infinity where nothing was measured. */
  loads: Float64Array;
  /** By arc, the most that a direction with no measurement is given. Infinity for the others. */
  ceilings: Float64Array;
}

/** By arc; Infinity where there is no measurement. */
export function measuredLoads({ scenario, arcCount, arcExists }: Network): Float64Array {
  return Float64Array.from({ length: arcCount }, (_, arc) => {
    const load = scenario.links[arc >> 1][measuredKeys[arc & 1].measured];
    return arcExists[arc] ? (load ?? Infinity) : Infinity;
  });
}

export function evidenceOf(network: Network, known: Demand[]): Evidence {
  const { scenario, arcCapacity, arcMembers } = network;
  const measured = measuredLoads(network);
  const totals = (['sent', 'received'] as const).flatMap((key) => scenario.nodes.map((node) => node[key] ?? Infinity));
  const knownNetwork = compile({ ...scenario, demands: known });
  const knownLoads = matrixOfDemands(knownNetwork).loads(knownNetwork.demandRate);
  const loads = Float64Array.from([...measured, ...totals], (load, row) => Math.max(0, load - knownLoads[row]));

  const capacities = arcCapacity.map((capacity, arc) => capacity * arcMembers[arc]);
  const fullest = measured.reduce(
    (most, load, arc) => (load < Infinity && capacities[arc] > 0 ? Math.max(most, load / capacities[arc]) : most),
    0,
  );
  const share = Math.min(fullest, MOST_GUESSED_UTILISATION);
  const ceilings = capacities.map((capacity, arc) => (measured[arc] === Infinity && share * capacity) || Infinity);
  return { loads, ceilings };
}

export function targetsOf({ loads, ceilings }: Evidence, giveOfArcs: number): Targets {
  return {
    loads: loads.map((load) => (load < Infinity ? load : 0)),
    give: loads.map((_, row) => (row < ceilings.length ? giveOfArcs : Math.max(giveOfArcs, GIVE_OF_TOTALS))),
  };
}
