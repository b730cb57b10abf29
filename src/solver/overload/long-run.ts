import { rootOf } from '../numeric/search';
import { sumOf } from '../numeric/sum';
import { nextGeneration, withFollowUps } from '../traffic/follow-ups';
import type { Tail } from '../traffic/tail';
import { tailArea } from '../traffic/tail-integrals';
import type { FluidClass, FluidModel } from './fluid-model';

/** How an overloaded link ends up, by class. */
export interface Growth {
  /** θ: real time grows as exp(θ × clock), the clock being the bits served per unit of weight. */
  exponent: number;
  /** Flows a second that pile up. */
  piling: number[];
  /** Flows a second that finish. */
  completions: number[];
  /** The share of the flows that start which ever catch up and finish: E exp(−θ size / weight). */
  finishing: number[];
}

/** ∫ exp(−θ u) P(size > weight × u) du, which is (1 − E exp(−θ size / weight)) / θ without the cancellation. */
const discountedStay = (tail: Tail, weight: number, exponent: number, beyond = 0): number =>
  tailArea(tail, beyond, Infinity, exponent / weight) / weight;

/** How the link answers a second of new flows, discounted at θ. */
interface Response {
  stays: number[];
  finishing: number[];
  starts: number[];
  /** Adds the follow-ups of those that finish. */
  spread(first: number[]): number[];
  timeTaken(flows: number[]): number;
  /** The seconds that the second's flows take; θ is where this is 1. */
  gain: number;
}

function responseAt({ classes, followUps, capacity }: FluidModel, exponent: number): Response {
  const stays = classes.map(({ tail, weight }) => discountedStay(tail, weight, exponent));
  const finishing = stays.map((stay) => Math.max(0, 1 - exponent * stay));
  const spread = (first: number[]): number[] => withFollowUps(followUps, first, (index) => finishing[index]);
  const timeTaken = (flows: number[]): number =>
    sumOf(classes, ({ weight }, index) => weight * stays[index] * flows[index]) / capacity;
  const starts = spread(classes.map(({ fresh }) => fresh));
  return { stays, finishing, starts, spread, timeTaken, gain: timeTaken(starts) };
}

/** Just above full load, a tail with barely a mean takes θ out of the range of numbers. */
const LEAST_LOG_EXPONENT = -600;

/** With L_k = E exp(−θ size_k ÷ weight_k), piling = (I − L)(I − PᵀL)⁻¹ fresh, and θ = weight · piling ÷ capacity. */
export function growthOf(model: FluidModel): Growth {
  const shortfall = (logExponent: number): number => -Math.log(responseAt(model, Math.exp(logExponent)).gain);
  // θ is weight × piling / capacity, and flows cannot pile up faster than they come.
  let high = Math.log(sumOf(model.classes, ({ weight, arrivals }) => weight * arrivals) / model.capacity);
  let low = high - 2;
  for (let stride = 4; low > LEAST_LOG_EXPONENT && shortfall(low) > 0; stride *= 2) {
    high = low;
    low = Math.max(LEAST_LOG_EXPONENT, low - stride);
  }
  const exponent = Math.exp(rootOf(shortfall, low, high));
  const { stays, finishing, starts } = responseAt(model, exponent);
  return {
    exponent,
    finishing,
    piling: starts.map((flows, index) => flows * exponent * stays[index]),
    completions: starts.map((flows, index) => flows * finishing[index]),
  };
}

/** In overload, a large flow that is there from the start ends near this many seconds × exp(θ size / weight). */
export function growthFactorOf(model: FluidModel, exponent: number): number {
  const { classes, followUps, capacity } = model;
  const stays = classes.map(({ backlogTail, weight }) => discountedStay(backlogTail, weight, exponent));
  const finished = classes.map(({ backlog }, index) => backlog * (1 - exponent * stays[index]));
  const { spread, timeTaken } = responseAt(model, exponent);
  const own = sumOf(classes, ({ backlog, weight }, index) => backlog * weight * stays[index]) / capacity;
  const nudge = 1e-3;
  const before = responseAt(model, exponent * (1 - nudge)).gain;
  const after = responseAt(model, exponent * (1 + nudge)).gain;
  // The residue of the transform of real time at its pole θ.
  return (own + timeTaken(spread(nextGeneration(followUps, finished)))) / ((before - after) / (2 * nudge));
}

/** The mean that the flows piled up in overload have left to send: the bits that pile up, over the flows that do. */
export function meanResidual({ tail, weight }: FluidClass, exponent: number): number {
  const stay = discountedStay(tail, weight, exponent);
  return (tail.mean - weight * stay) / (exponent * stay);
}

/** The share of the flows piled up in overload that have more than each size left to send. */
export function residualShares({ tail, weight }: FluidClass, exponent: number, sizes: number[]): number[] {
  const all = discountedStay(tail, weight, exponent);
  return sizes.map((size) => discountedStay(tail, weight, exponent, size) / all);
}

/**
 * At full load, the seconds per bit that a flow of weight 1 settles at. The work in the link never changes, and
 * this is the level at which the settled flows hold just that work. It is 0 where sizes have infinite variance.
 */
export function plateauPace({ classes, backlogWork }: FluidModel): number {
  const held = ({ arrivals, tail, followUpWork, weight }: FluidClass): number =>
    arrivals > 0 ? (arrivals * (tail.meanSquare / 2 + tail.mean * followUpWork)) / weight : 0;
  return backlogWork / sumOf(classes, held);
}
