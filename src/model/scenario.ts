import type { Efficiency } from './efficiency';
import type { History } from './history';
import type { Policy } from './policy';
import type { Session } from './session';
import { meanSize, type Size } from './size';

export const SCENARIO_FORMAT = 'headroom-scenario/1';

export interface NetworkNode {
  id: string;
  name?: string;
  lon?: number;
  lat?: number;
  /** Drawing units, with y downward. */
  x?: number;
  y?: number;
  /** These three guide deduction. No traffic starts or ends at a transit node. */
  transit?: boolean;
  /** All the traffic that enters the network here, and all that leaves it. */
  sent?: number;
  received?: number;
}

export interface Port {
  capacity: number;
  cost: number;
  costPerKm?: number;
  /** For each member in service, as a leased circuit has. */
  monthlyCost?: number;
  maxMembers?: number;
}

export interface Link {
  id: string;
  from: string;
  to: string;
  /** Of one member, in each direction. Zero stands for "not known", which only sizing accepts. */
  capacity: number;
  members?: number;
  reverseCapacity?: number;
  oneWay?: boolean;
  metric?: number;
  reverseMetric?: number;
  /** What the operator's counters show, all members together: from → to, and back. */
  measured?: number;
  reverseMeasured?: number;
  /** The measured loads as they were when the demands were last deduced. */
  fitted?: number;
  reverseFitted?: number;
  history?: History;
  reverseHistory?: History;
  /** The interface at each end, by which counters are matched to the link. */
  fromPort?: string;
  toPort?: string;
  lengthKm?: number;
  /** One way, in seconds. */
  delay?: number;
  riskGroups?: string[];
  efficiency?: Efficiency;
  ports?: Port[];
  unitCost?: number;
  fixed?: boolean;
}

export interface Profile {
  id: string;
  accessRate?: number;
  target?: number;
  /** The longest that a transfer may take on average, with real TCP. */
  targetTime?: number;
  maxRtt?: number;
  weight?: number;
  size?: Size;
  window?: number;
  /** The whole round trip, in place of the path's. */
  rtt?: number;
  /** What the access line and the server add to the path's round trip. */
  baseRtt?: number;
  /** Its connections are long-lived, and skip slow start. */
  warm?: boolean;
  session?: Session;
  /** Yearly, in place of the policy's. */
  growth?: number;
}

/**
 * `known`: deduction leaves it as it is. `deduced`: an estimate, worked out from link loads.
 * `remainder`: the part of a measured load that routing cannot explain, kept on its link.
 */
export const demandKinds = ['known', 'deduced', 'remainder'] as const;

export interface Demand {
  id: string;
  from: string;
  to: string;
  rate: number;
  /** How many users make up `rate`, which is their total. */
  subscribers?: number;
  profile?: string;
  path?: string[];
  kind?: (typeof demandKinds)[number];
  /** The rate that the user gave a demand which was then fitted to the loads. */
  prior?: number;
  /** Yearly, in place of its profile's and the policy's. */
  growth?: number;
}

/** A validated scenario, with every quantity a plain number. It is never changed in place. */
export interface Scenario {
  format: typeof SCENARIO_FORMAT;
  name?: string;
  policy?: Policy;
  nodes: NetworkNode[];
  links: Link[];
  profiles: Profile[];
  demands: Demand[];
  ports: Port[];
}

/** Its rate was worked out from link loads. */
export const isDeduced = ({ kind }: Pick<Demand, 'kind'>): boolean => kind === 'deduced' || kind === 'remainder';

export const DEFAULT_MAX_MEMBERS = 8;

export function emptyScenario(name?: string): Scenario {
  return { format: SCENARIO_FORMAT, name, nodes: [], links: [], profiles: [], demands: [], ports: [] };
}

/** The most that one flow can send: the lesser of its access rate and window ÷ round trip, else Infinity. */
export function flowCap(profile: Profile | undefined, rtt = profile?.rtt): number {
  const windowCap = profile?.window && rtt ? profile.window / rtt : Infinity;
  return Math.min(profile?.accessRate ?? Infinity, windowCap);
}

/** The throughput that a profile asks for, as a rate or as a time for its mean size; 0 if it asks for none. */
export function targetRate(profile: Profile | undefined): number {
  const byTime = profile?.targetTime ? meanSize(profile.size) / profile.targetTime : 0;
  return Math.max(profile?.target ?? 0, byTime);
}

/** What one link costs with `members` of this port. */
export function portCost(port: Port, members: number, link: Link): number {
  return members * (port.cost + (port.costPerKm ?? 0) * (link.lengthKm ?? 0));
}
