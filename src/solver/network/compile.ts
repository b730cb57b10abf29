import { efficiencyRange } from '../../model/efficiency';
import { indexOfIds } from '../../model/ids';
import { walkPath } from '../../model/references';
import { flowCap, type Scenario } from '../../model/scenario';
import { groupBy, type Groups } from './groups';

/**
 * A scenario as flat arrays, in the scenario's own order. An arc is one direction of a link:
 * arc 2l runs from link l's `from` to its `to`, and arc 2l + 1 runs back.
 */
export interface Network {
  scenario: Scenario;
  nodeCount: number;
  arcCount: number;
  demandCount: number;
  nodeIndex: Map<string, number>;
  linkIndex: Map<string, number>;

  /** 0 for the way back of a one-way link. */
  arcExists: Uint8Array;
  arcFrom: Int32Array;
  arcTo: Int32Array;
  arcMetric: Float64Array;
  arcMembers: Float64Array;
  /** One member's nominal capacity. */
  arcCapacity: Float64Array;
  /** One member's capacity at the link's lowest efficiency, and at its highest. */
  arcLowest: Float64Array;
  arcHighest: Float64Array;
  arcsOut: Groups;
  arcsIn: Groups;

  demandFrom: Int32Array;
  demandTo: Int32Array;
  demandRate: Float64Array;
  /** 0 where there is none. */
  demandTarget: Float64Array;
  /** An index into the scenario's profiles, or -1. */
  demandProfile: Int32Array;
  /** The distinct caps on one flow's rate; Infinity stands for no cap. */
  caps: number[];
  /** An index into `caps`. */
  demandCap: Int32Array;
  /** The arcs of each demand that names its path. */
  explicitPaths: Map<number, Int32Array>;
  demandsTo: Groups;
}

type Arcs = Pick<Network, Extract<keyof Network, `arc${string}`>>;

function compileArcs({ nodes, links }: Scenario, nodeIndex: Map<string, number>): Arcs {
  const arcCount = 2 * links.length;
  const arcExists = new Uint8Array(arcCount);
  const arcFrom = new Int32Array(arcCount);
  const arcTo = new Int32Array(arcCount);
  const [arcMetric, arcMembers, arcCapacity, arcLowest, arcHighest] = Array.from(
    { length: 5 },
    () => new Float64Array(arcCount),
  );
  links.forEach((link, index) => {
    const { lowest, highest } = efficiencyRange(link.efficiency);
    for (let backward = 0; backward < 2; backward++) {
      const arc = 2 * index + backward;
      arcExists[arc] = backward && link.oneWay ? 0 : 1;
      arcFrom[arc] = nodeIndex.get(backward ? link.to : link.from)!;
      arcTo[arc] = nodeIndex.get(backward ? link.from : link.to)!;
      arcMetric[arc] = (backward ? link.reverseMetric : undefined) ?? link.metric ?? 1;
      arcMembers[arc] = link.members ?? 1;
      arcCapacity[arc] = backward ? (link.reverseCapacity ?? link.capacity) : link.capacity;
      arcLowest[arc] = arcCapacity[arc] * lowest;
      arcHighest[arc] = arcCapacity[arc] * highest;
    }
  });
  const arcsOut = groupBy(nodes.length, arcCount, (arc) => (arcExists[arc] ? arcFrom[arc] : -1));
  const arcsIn = groupBy(nodes.length, arcCount, (arc) => (arcExists[arc] ? arcTo[arc] : -1));
  return {
    arcCount,
    arcExists,
    arcFrom,
    arcTo,
    arcMetric,
    arcMembers,
    arcCapacity,
    arcLowest,
    arcHighest,
    arcsOut,
    arcsIn,
  };
}

export function compile(scenario: Scenario): Network {
  const { nodes, links, profiles, demands } = scenario;
  const [nodeIndex, linkIndex, profileIndex] = [nodes, links, profiles].map(indexOfIds);
  const demandCount = demands.length;
  const [demandFrom, demandTo, demandProfile, demandCap] = Array.from({ length: 4 }, () => new Int32Array(demandCount));
  const demandRate = new Float64Array(demandCount);
  const demandTarget = new Float64Array(demandCount);
  const capIndex = new Map<number, number>();
  const explicitPaths = new Map<number, Int32Array>();

  demands.forEach((demand, index) => {
    demandFrom[index] = nodeIndex.get(demand.from)!;
    demandTo[index] = nodeIndex.get(demand.to)!;
    demandRate[index] = demand.rate;
    demandProfile[index] = demand.profile === undefined ? -1 : profileIndex.get(demand.profile)!;
    const profile = demand.profile === undefined ? undefined : profiles[demandProfile[index]];
    demandTarget[index] = profile?.target ?? 0;
    const cap = flowCap(profile);
    if (!capIndex.has(cap)) capIndex.set(cap, capIndex.size);
    demandCap[index] = capIndex.get(cap)!;
    if (demand.path) explicitPaths.set(index, Int32Array.from(walkPath(demand, links, linkIndex)));
  });

  return {
    scenario,
    nodeCount: nodes.length,
    demandCount,
    nodeIndex,
    linkIndex,
    ...compileArcs(scenario, nodeIndex),
    demandFrom,
    demandTo,
    demandRate,
    demandTarget,
    demandProfile,
    caps: [...capIndex.keys()],
    demandCap,
    explicitPaths,
    demandsTo: groupBy(nodes.length, demandCount, (demand) => demandTo[demand]),
  };
}
