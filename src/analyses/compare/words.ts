import { countOf, formatCost, formatCount, formatRate } from '../../present/format';
import type { Verdict, Fact, Mood } from '../../present/verdict';
import type { Comparison, PlanSummary } from '../../solver/compare/compare';
import type { Outcome } from '../../solver/compare/outcome';

const openings: Record<Outcome, [text: string, mood: Mood]> = {
  better: ['B is better than A', 'good'],
  worse: ['B is worse than A', 'bad'],
  'trade-off': ['B is a trade-off', 'warning'],
  same: ['B is as good as A', 'neutral'],
  unrelated: ['A and B cannot be ranked', 'neutral'],
};

/** `+120 Mbit/s`, `−4`. */
export function signed(value: number, format: (size: number) => string): string {
  return `${value > 0 ? '+' : value < 0 ? '−' : ''}${format(Math.abs(value))}`;
}

function upAndDown(up: number, upWords: string, down: number, downWords: string): string {
  if (up === 0) return `${countOf(down, 'demand')} ${downWords}`;
  return `${countOf(up, 'demand')} ${upWords}${down > 0 ? ` and ${formatCount(down)} ${downWords}` : ''}`;
}

function serviceWords({ outcome, ground, common, improved, worsened, faster, slower }: Comparison): string {
  if (outcome === 'unrelated') return 'no demand in common';
  if (common === 0) return 'no demands in either';
  if (ground === 'status') return upAndDown(improved, 'with a better status', worsened, 'with a worse status');
  if (ground === 'throughput') return upAndDown(faster, 'faster', slower, 'slower');
  return faster + slower > 0 ? 'the same targets met' : 'the same throughput to within 1 %';
}

function costWords({ costChange, a, b }: Comparison): string {
  if (costChange === null) return a.cost === null && b.cost === null ? '' : ', at a cost that is not known';
  if (costChange === 0) return ', at the same cost';
  return `, at a cost of ${formatCost(Math.abs(costChange))} ${costChange > 0 ? 'more' : 'less'}`;
}

/** Answers "is plan B better than plan A?" in one line. */
export function comparisonVerdict(comparison: Comparison): Verdict {
  const { outcome, changes, likeForLike } = comparison;
  if (changes.length === 0 && outcome === 'same') return { text: 'A and B are the same plan.', mood: 'neutral' };
  const idlePlans = (['a', 'b'] as const).filter((plan) => !comparison.links.some((link) => link[plan]?.load));
  if (idlePlans.length > 0 && outcome !== 'worse') {
    const who = idlePlans.length > 1 ? 'neither carries' : `${idlePlans[0].toUpperCase()} does not carry`;
    return { text: `A and B cannot be ranked: ${who} any traffic.`, mood: 'warning' };
  }
  const [opening, mood] = openings[outcome];
  const caveat = likeForLike || outcome === 'unrelated' ? '' : ' Their traffic or targets differ.';
  return { text: `${opening}: ${serviceWords(comparison)}${costWords(comparison)}.${caveat}`, mood };
}

function costText({ cost, unpriced }: PlanSummary): string {
  return cost === null ? 'not known' : `${unpriced.length > 0 ? '≥ ' : ''}${formatCost(cost)}`;
}

const moodOf = (gain: number): Mood => (gain > 0 ? 'good' : gain < 0 ? 'bad' : 'neutral');

function costFact({ a, b, costChange }: Comparison): Fact {
  const label = 'Cost of B';
  if (a.cost === null && b.cost === null) return { label, value: 'not known', detail: 'no link matches a port' };
  const unpriced = new Set([...a.unpriced, ...b.unpriced]).size;
  const caveat = unpriced > 0 ? `; ${countOf(unpriced, 'link matches', 'links match')} no port` : '';
  return { label, value: costText(b), detail: `A: ${costText(a)}${caveat}`, mood: moodOf(-(costChange ?? 0)) };
}

/** B's headline figures, each with A's. */
export function comparisonFacts(comparison: Comparison): Fact[] {
  const { a, b, faster, slower } = comparison;
  const metText = ({ met, demands }: PlanSummary): string => `${formatCount(met)} of ${formatCount(demands)}`;
  return [
    costFact(comparison),
    {
      label: 'Demands met in B',
      value: metText(b),
      detail: `A: ${metText(a)}`,
      mood: moodOf(a.demands - a.met - (b.demands - b.met)),
    },
    {
      label: 'Slowest in B',
      value: formatRate(b.slowest),
      detail: `A: ${formatRate(a.slowest)}`,
      certainty: 'estimate',
    },
    {
      label: 'Faster / slower in B',
      value: `${formatCount(faster)} / ${formatCount(slower)}`,
      detail: 'demands, by over 1 %',
    },
  ];
}
