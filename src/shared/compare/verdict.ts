import type { Comparison, PlanSummary } from '../../solver/compare/compare';
import type { Outcome } from '../../solver/compare/outcome';
import { countOf, formatCost, formatCount, formatRate } from '../format';
import type { Verdict } from '../network/verdict';
import type { Fact, Mood } from '../report/section';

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
  const [opening, mood] = openings[outcome];
  const caveat = likeForLike || outcome === 'unrelated' ? '' : ' Their traffic or targets differ.';
  return { text: `${opening}: ${serviceWords(comparison)}${costWords(comparison)}.${caveat}`, mood };
}

function costText({ cost, unpriced }: PlanSummary): string {
  return cost === null ? 'not known' : `${unpriced.length > 0 ? '≥ ' : ''}${formatCost(cost)}`;
}

const moodOf = (gain: number): Mood => (gain > 0 ? 'good' : gain < 0 ? 'bad' : 'neutral');

function costFact({ a, b, costChange }: Comparison): Fact {
  if (a.cost === null && b.cost === null) return { label: 'Cost', value: 'Not known', detail: 'no link matches a port' };
  const unpriced = new Set([...a.unpriced, ...b.unpriced]).size;
  const details = [
    ...(costChange === null ? [] : [costChange === 0 ? 'no change' : signed(costChange, formatCost)]),
    ...(unpriced > 0 ? [`${countOf(unpriced, 'link matches', 'links match')} no port`] : []),
  ];
  const value = `${costText(a)} → ${costText(b)}`;
  return { label: 'Cost', value, detail: details.join(' · '), mood: moodOf(-(costChange ?? 0)) };
}

/** The headline figures, each from A to B. */
export function comparisonFacts(comparison: Comparison): Fact[] {
  const { a, b, faster, slower } = comparison;
  const [slowestA, slowestB] = [formatRate(a.slowest), formatRate(b.slowest)];
  const sharedUnit = slowestA.split(' ')[1] === slowestB.split(' ')[1];
  return [
    costFact(comparison),
    {
      label: 'Demands met',
      value: `${formatCount(a.met)} → ${formatCount(b.met)}`,
      detail: `of ${formatCount(a.demands)}${a.demands === b.demands ? '' : ` → ${formatCount(b.demands)}`}`,
      mood: moodOf(a.demands - a.met - (b.demands - b.met)),
    },
    {
      label: 'Slowest demand',
      value: `${sharedUnit ? slowestA.split(' ')[0] : slowestA} → ${slowestB}`,
      certainty: 'estimate',
    },
    {
      label: 'Faster / slower in B',
      value: `${formatCount(faster)} / ${formatCount(slower)}`,
      detail: 'demands, by over 1 %',
    },
  ];
}
