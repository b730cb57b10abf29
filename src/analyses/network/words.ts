import { directionName, type NodeNamer } from '../../model/node-names';
import { flowCap, type Profile } from '../../model/scenario';
import { hasTraffic } from '../../model/traffic';
import { countOf, formatCount, formatRate } from '../../present/format';
import type { Mood, Verdict } from '../../present/verdict';
import { statuses, type Analysis, type DemandResult, type Status, type LinkResult } from '../../solver/network/analyze';

export const statusWords: Record<Status, { label: string; mood: Mood; meaning: string }> = {
  unroutable: { label: 'No route', mood: 'bad', meaning: 'No path leads to its destination.' },
  overloaded: { label: 'Overloaded', mood: 'bad', meaning: 'A link on its path is offered more than it can carry.' },
  missed: { label: 'Missed', mood: 'bad', meaning: 'Even its best case is below its target.' },
  uncertain: {
    label: 'Uncertain',
    mood: 'warning',
    meaning: 'Its target lies between its guarantee and its best case.',
  },
  met: { label: 'Met', mood: 'good', meaning: 'Its guaranteed throughput reaches its target.' },
};

/** Where a few flows can fill a busy link, real traffic may fall short of the figures. */
export const TCP_CAVEAT =
  'The figures hold for balanced fairness. TCP shares a link in a slightly different way (max-min): ' +
  'where a few flows can fill a busy link, it can give a fifth less than the guarantee. A simulation shows whether it does.';

export function statusCounts(demands: readonly DemandResult[]): Record<Status, number> {
  const counts = { unroutable: 0, overloaded: 0, missed: 0, uncertain: 0, met: 0 };
  for (const { status } of demands) counts[status]++;
  return counts;
}

/** `Stable · 660 of 662 demands guaranteed`. */
export function verdictOf({ stable, nodes, links, demands }: Analysis): Verdict {
  if (nodes.length === 0) return { text: 'No nodes yet', mood: 'neutral' };
  if (demands.length === 0) return { text: 'No demands yet', mood: 'neutral' };
  const unsized = new Set(links.filter(({ capacity, load }) => capacity === 0 && load > 0).map(({ id }) => id)).size;
  if (unsized > 0) return { text: `${countOf(unsized, 'link')} still to be sized`, mood: 'warning' };
  const counts = statusCounts(demands);
  const overloaded = new Set(links.filter((link) => link.overloaded).map(({ id }) => id)).size;
  const parts = [stable ? 'Stable' : `${countOf(overloaded, 'link')} overloaded`];
  const outOfAll = `${formatCount(counts.met)} of ${countOf(demands.length, 'demand')}`;
  const hasTargets = demands.some(({ target }) => target !== null);
  parts.push(hasTargets ? `${outOfAll} guaranteed` : `${outOfAll} carried, no targets set`);
  if (counts.unroutable > 0) parts.push(`${formatCount(counts.unroutable)} with no route`);
  const failing = counts.unroutable + counts.overloaded + counts.missed;
  if (failing === 0 && !hasTraffic({ demands })) return { text: 'No traffic: every rate is zero', mood: 'warning' };
  return { text: parts.join(' · '), mood: failing > 0 || !stable ? 'bad' : counts.uncertain > 0 ? 'warning' : 'good' };
}

/** By status; then those with a target, by how near they come to it; then the slowest. */
export function worseFirst(a: DemandResult, b: DemandResult): number {
  if (a.status !== b.status) return statuses.indexOf(a.status) - statuses.indexOf(b.status);
  if ((a.target === null) !== (b.target === null)) return a.target === null ? 1 : -1;
  return a.expected / (a.target ?? 1) - b.expected / (b.target ?? 1) || b.rate - a.rate;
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
  if (demand.status === 'overloaded')
    return `${name} is offered ${formatRate(load)}, and can carry ${formatRate(load + headroom * members)}. Transfers pile up without end.`;
  const spare = `${formatRate(headroom)} of headroom${members > 1 ? ` on each of its ${members} members` : ''}`;
  if (demand.limitedBy === 'link') return `Limited by ${name}: ${spare}.`;
  const cap = flowCap(profile) === profile?.accessRate ? 'access rate' : 'TCP window';
  return `Limited by its ${cap}, to ${formatRate(demand.best)}. Its tightest link is ${name}: ${spare}.`;
}
