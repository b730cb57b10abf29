import { directionName, type NodeNamer } from '../../model/node-names';
import type { Basis, Policy } from '../../model/policy';
import { flowCap, type Profile } from '../../model/scenario';
import { hasTraffic } from '../../model/traffic';
import { countOf, formatCount, formatPercent, formatRate } from '../../present/format';
import type { Mood, Verdict } from '../../present/verdict';
import type { Survival } from '../../solver/failures/survival';
import type { Analysis, DemandResult, Status, LinkResult } from '../../solver/network/analyze';
import { linksOverCeiling } from '../../solver/network/standing';
import { kindsInWords } from '../policy/words';
import { tallyOf } from './tally';

export const statusWords: Record<Status, { label: string; mood: Mood; meaning: string }> = {
  unroutable: { label: 'No route', mood: 'bad', meaning: 'No path leads to its destination.' },
  overloaded: { label: 'Overloaded', mood: 'bad', meaning: 'A link on its path is offered more than it can carry.' },
  missed: {
    label: 'Missed',
    mood: 'bad',
    meaning:
      'Its best case, or the estimate that it is judged by, falls short of its target, or its round trip is too long.',
  },
  uncertain: {
    label: 'Uncertain',
    mood: 'warning',
    meaning: 'Its target lies between its guarantee and its best case, or needs a round trip that is not known.',
  },
  met: {
    label: 'Met',
    mood: 'good',
    meaning: 'Its guarantee, or the estimate that it is judged by, reaches its target.',
  },
};

const UNSIZED = {
  label: 'Not sized yet',
  mood: 'neutral',
  meaning: 'A link on its path has no capacity yet.',
} as const;

/** A link with no capacity is not known to be overloaded, and the demands on it have no figures. */
export const isUnsized = (bottleneck: LinkResult | undefined): boolean => bottleneck?.capacity === 0;

export const standingOf = (
  { status }: DemandResult,
  bottleneck: LinkResult | undefined,
): (typeof statusWords)[Status] => (isUnsized(bottleneck) ? UNSIZED : statusWords[status]);

export const UP_TO_SPEED =
  'The rate of one transfer once it is up to speed. It leaves out round trips, slow start and headers.';

/** Where a few flows can fill a busy link, real traffic may fall short of the figures. */
export const TCP_CAVEAT =
  'Guaranteed, expected and best are rates once a transfer is up to speed, headers included. Round trips and slow ' +
  'start can make a short transfer take many times as long: only the figures for real TCP count them. The bounds hold for ' +
  'balanced fairness. Long TCP transfers share a link more nearly by max-min, which can give a fifth less than the ' +
  'guarantee where a few flows can fill a busy link. A simulation shows whether it does.';

export const statusCounts = (demands: readonly DemandResult[], basis?: Basis): Record<Status, number> =>
  tallyOf(demands, basis).statuses;

const overloadedCount = ({ links }: Pick<Analysis, 'links'>): number =>
  new Set(links.filter((link) => link.overloaded).map(({ id }) => id)).size;

const unsizedCount = ({ links }: Analysis): number =>
  new Set(links.filter(({ capacity, load }) => capacity === 0 && load > 0).map(({ id }) => id)).size;

function metInWords(demands: readonly DemandResult[], basis: Basis): string {
  const { statuses, targets, targetTimes } = tallyOf(demands, basis);
  const outOfAll = `${formatCount(statuses.met)} of ${countOf(demands.length, 'demand')}`;
  if (targets === 0) return `${outOfAll} carried, no targets set`;
  const isProved = basis === 'guaranteed' && targetTimes === 0;
  return `${outOfAll} ${isProved ? 'guaranteed' : 'on target'}`;
}

/** What is wrong, the worst first. */
function troublesOf({ links, demands }: Analysis, { basis, maxUtilisation }: Policy, survival?: Survival): Verdict[] {
  const { unroutable, missed, uncertain } = statusCounts(demands, basis);
  const overloaded = overloadedCount({ links });
  const overCeiling = linksOverCeiling(links, maxUtilisation).size - overloaded;
  const { tried = 0, harmful = 0, severe = 0 } = survival ?? {};
  const outOfAll = (count: number): string => `${formatCount(count)} of ${countOf(demands.length, 'demand')}`;
  const their = (count: number): string => (count === 1 ? 'its' : 'their');
  const troubles: (Verdict | false)[] = [
    overloaded > 0 && { text: `${countOf(overloaded, 'link')} overloaded`, mood: 'bad' },
    unroutable > 0 && { text: `${countOf(unroutable, 'demand')} with no route`, mood: 'bad' },
    missed > 0 && {
      text: `${outOfAll(missed)} ${missed === 1 ? 'misses' : 'miss'} ${their(missed)} target`,
      mood: 'bad',
    },
    harmful > 0 && {
      text: `${formatCount(harmful)} of ${countOf(tried, 'failure')} ${harmful === 1 ? 'does' : 'do'} harm`,
      mood: severe > 0 ? 'bad' : 'warning',
    },
    overCeiling > 0 && {
      text: `${countOf(overCeiling, 'link')} over ${formatPercent(maxUtilisation)}`,
      mood: 'warning',
    },
    uncertain > 0 &&
      missed === 0 && {
        text: `${outOfAll(uncertain)} ${basis === 'guaranteed' ? `may miss ${their(uncertain)} target` : 'with no known round trip'}`,
        mood: 'warning',
      },
  ];
  return troubles.filter((trouble) => trouble !== false);
}

const MOST_TROUBLES_NAMED = 2;

/**
 * `Stable · 662 of 662 demands guaranteed`, or else what is wrong. Where the policy asks to survive failures and
 * `survival` is not given, it is never good.
 */
export function verdictOf(analysis: Analysis, policy: Policy = {}, survival?: Survival): Verdict {
  const { nodes, demands } = analysis;
  const { basis = 'guaranteed', survive = [] } = policy;
  if (nodes.length === 0) return { text: 'No nodes yet', mood: 'neutral' };
  if (demands.length === 0) return { text: 'No demands yet', mood: 'neutral' };
  const unsized = unsizedCount(analysis);
  if (unsized > 0) return { text: `${countOf(unsized, 'link')} still to be sized`, mood: 'warning' };

  const { missed, uncertain } = statusCounts(demands, basis);
  const standing = metInWords(demands, basis);
  const troubles = troublesOf(analysis, policy, survival);
  if (troubles.length > 0) {
    const parts = troubles.map(({ text }) => text);
    const isOnlyInFailure = troubles.length === 1 && Boolean(survival?.harmful);
    if (isOnlyInFailure) parts.push('fine with nothing down');
    else if (missed + uncertain === 0 || !analysis.stable) parts.push(standing);
    const mood = troubles.some((trouble) => trouble.mood === 'bad') ? 'bad' : 'warning';
    return { text: parts.slice(0, MOST_TROUBLES_NAMED).join(' · '), mood };
  }
  if (!hasTraffic({ demands })) return { text: 'No traffic: every rate is zero', mood: 'warning' };
  if (survive.length === 0) return { text: `Stable · ${standing}`, mood: 'good' };
  if (!survival) return { text: `${standing} · failures not checked`, mood: 'neutral' };
  if (survival.tried === 0) return { text: `${standing} · no ${kindsInWords(survive)} to fail`, mood: 'warning' };
  return { text: `${standing} · survives any ${kindsInWords(survive)}`, mood: 'good' };
}

/** The first line of `analyze` with no policy. Scripts may read it, so it keeps its form: stability, then the count. */
export function stabilityLine(analysis: Analysis): string {
  const { stable, demands } = analysis;
  const { unroutable } = statusCounts(demands);
  if (unsizedCount(analysis) > 0 || (unroutable === 0 && !hasTraffic(analysis))) return verdictOf(analysis).text;
  const stability = stable ? 'Stable' : `${countOf(overloadedCount(analysis), 'link')} overloaded`;
  const parts = [
    stability,
    metInWords(demands, 'guaranteed'),
    unroutable > 0 && `${formatCount(unroutable)} with no route`,
  ];
  return parts.filter(Boolean).join(' · ');
}

/** Why a demand gets the throughput that it does, in a sentence or two. */
export function reasonFor(
  demand: DemandResult,
  bottleneck: LinkResult | undefined,
  profile: Profile | undefined,
  nameOf: NodeNamer,
): string {
  if (!bottleneck) return `No path leads from ${nameOf(demand.from)} to ${nameOf(demand.to)}.`;
  const name = directionName(nameOf, bottleneck);
  const { load, headroom, members } = bottleneck;
  if (isUnsized(bottleneck)) return `${name} has no capacity yet, and is offered ${formatRate(load)}.`;
  if (demand.status === 'overloaded')
    return `${name} is offered ${formatRate(load)}, and can carry ${formatRate(load + headroom * members)}. Transfers pile up without end.`;
  const spare = `${formatRate(headroom)} of headroom${members > 1 ? ` on each of its ${members} members` : ''}`;
  if (demand.limitedBy === 'link') return `Limited by ${name}: ${spare}.`;
  const cap = flowCap(profile, demand.rtt ?? undefined) === profile?.accessRate ? 'access rate' : 'TCP window';
  return `Limited by its ${cap}, to ${formatRate(demand.best)}. Its tightest link is ${name}: ${spare}.`;
}
