import type { Study } from '../../model/study';
import { crowdedShare, FULL_WITHIN } from '../crowd/stability';
import { sumOf } from '../numeric/sum';
import { followUpsOf, nextGeneration, withFollowUps, type FollowUp } from '../traffic/follow-ups';
import { tailOf, type Tail } from '../traffic/tail';

export type Regime = 'draining' | 'critical' | 'growing';

export interface FluidClass {
  tail: Tail;
  backlogTail: Tail;
  backlog: number;
  weight: number;
  /** New flows a second. */
  fresh: number;
  /** Flows a second, follow-ups included, on a link that keeps up. */
  arrivals: number;
  /** The mean bits that a finished flow brings after it, over its whole chain of follow-ups. */
  followUpWork: number;
}

export interface FluidModel {
  /** What the link delivers to a large crowd, in bit/s. */
  capacity: number;
  classes: FluidClass[];
  followUps: FollowUp[];
  load: number;
  regime: Regime;
  /** The bits that the backlog has to send, follow-ups included. */
  backlogWork: number;
}

/** Weighted queues share between classes, and the fluid model shares between flows. */
export const fluidModelCovers = ({ sharing, classes }: Study): boolean => sharing !== 'gps' || classes.length < 2;

export function fluidModelOf(study: Study): FluidModel {
  const capacity = study.capacity * crowdedShare(study.efficiency);
  const followUps = followUpsOf(study.classes);
  const tails = study.classes.map(({ size }) => tailOf(size));
  const means = tails.map(({ mean }) => mean);
  const fresh = study.classes.map(({ rate }, index) => rate / means[index]);
  // λ = (I − Pᵀ)⁻¹ α flows start each second, and each is followed by P (I − P)⁻¹ mean bits.
  const arrivals = withFollowUps(followUps, fresh);
  const backwards = followUps.map(({ from, to, chance }) => ({ from: to, to: from, chance }));
  const followUpWork = nextGeneration(backwards, withFollowUps(backwards, means));

  const load = sumOf(arrivals, (flows, index) => flows * means[index]) / capacity;
  const regime = Math.abs(load - 1) <= FULL_WITHIN ? 'critical' : load < 1 ? 'draining' : 'growing';
  // Rounding in a load that counts as full must not tilt the plateau.
  const trim = regime === 'critical' ? 1 / load : 1;
  const classes = study.classes.map(({ backlog = 0, backlogSize, weight = 1 }, index) => ({
    tail: tails[index],
    backlogTail: backlogSize ? tailOf(backlogSize) : tails[index],
    backlog,
    weight: study.sharing === 'dps' ? weight : 1,
    fresh: fresh[index] * trim,
    arrivals: arrivals[index] * trim,
    followUpWork: followUpWork[index],
  }));
  const backlogWork = sumOf(classes, (item) => item.backlog * (item.backlogTail.mean + item.followUpWork));
  return { capacity, classes, followUps, load, regime, backlogWork };
}

/** The link works off the backlog with what the new traffic leaves of it. */
export const drainTimeOf = ({ regime, backlogWork, capacity, load }: FluidModel): number =>
  regime === 'draining' ? backlogWork / (capacity * (1 - load)) : Infinity;
