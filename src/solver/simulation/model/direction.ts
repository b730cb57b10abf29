import { efficiencyAt, type Efficiency } from '../../../model/efficiency';

/** One direction of a link that carries traffic. Each of its members is a queue. */
export interface Direction {
  /** Null for the link of a study. */
  link: { id: string; from: string; to: string } | null;
  /** One member's nominal capacity, and one member's load. */
  capacity: number;
  load: number;
  efficiency?: Efficiency;
  members: number;
  firstQueue: number;
}

/** One member's capacity once a crowd has built up, which alone decides whether a crowd ever clears. */
export const crowdedCapacity = ({ capacity, efficiency }: Direction): number =>
  capacity * efficiencyAt(efficiency, Infinity);
