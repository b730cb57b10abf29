import { flowCap } from '../../model/scenario';
import type { Network } from './network';
import type { Paths } from './paths';
import { roundTripsOf } from './round-trips';

/** Up to this many distinct caps, each is a class of its own. */
const MOST_EXACT_CLASSES = 12;
const CLASSES_PER_DOUBLING = 2;

/** Each demand's own cap on one flow in this state. A window whose round trip is not known caps nothing. */
export function flowCapsOf(network: Network, paths: Paths): Float64Array {
  if (!network.hasPathWindows) return network.demandFlowCap;
  const { profiles } = network.scenario;
  const { rtt } = roundTripsOf(network, paths);
  return rtt.map((time, demand) => flowCap(profiles[network.demandProfile[demand]], time));
}

/** Sorts caps into classes. Where there are many, near ones share a class, whose cap is their mean by traffic. */
export function capClasses(
  flowCaps: Float64Array,
  rates: Float64Array,
  mayMerge: (demand: number) => boolean = () => false,
): Pick<Network, 'caps' | 'demandCap'> {
  const classes = new Map<number, { index: number; cap: number; traffic: number }>();
  const demandCap = new Int32Array(flowCaps.length);
  let lastKey = NaN;
  let found = { index: 0, cap: 0, traffic: 0 };
  for (let demand = 0; demand < flowCaps.length; demand++) {
    const cap = flowCaps[demand];
    // A band's key is negative, so that it is never taken for a cap.
    const key = mayMerge(demand) ? -(2 ** Math.floor(CLASSES_PER_DOUBLING * Math.log2(cap))) : cap;
    if (key !== lastKey) {
      found = classes.get(key) ?? { index: classes.size, cap, traffic: 0 };
      classes.set(key, found);
      lastKey = key;
    }
    found.traffic += rates[demand];
    if (cap !== found.cap && found.traffic > 0) found.cap += ((cap - found.cap) * rates[demand]) / found.traffic;
    demandCap[demand] = found.index;
  }
  return { caps: Array.from(classes.values(), ({ cap }) => cap), demandCap };
}

/**
 * The network with the caps that windows set on these paths. There may be as many as there are demands, so e(a) is
 * worked out by class. The bounds do not use classes: they take each demand's own cap, from the routing.
 */
export function withWindowCaps(network: Network, paths: Paths): Network {
  if (!network.hasPathWindows) return network;
  const flowCaps = flowCapsOf(network, paths);
  const isByPath = (demand: number): boolean => flowCaps[demand] !== network.demandFlowCap[demand];
  const areMany = new Set(flowCaps.filter((_, demand) => isByPath(demand))).size > MOST_EXACT_CLASSES;
  return { ...network, ...capClasses(flowCaps, network.demandRate, areMany ? isByPath : undefined) };
}
