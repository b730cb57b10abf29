import { countOf, formatCount } from '../../present/format';
import type { Shift } from '../../solver/sharing/shift';
import type { TargetCounts } from '../../solver/sharing/todays-targets';
import type { StabilityWords } from '../crowd/words';

/** From a comparison of two ways of sharing, which may have simulated today's. */
export function targetCountsOf(classes: readonly Shift[]): TargetCounts {
  const count = (wanted: string): number => classes.filter(({ today }) => today.status === wanted).length;
  return { targets: classes.filter(({ target }) => target).length, met: count('met'), missed: count('missed') };
}

/** A study with targets is good only once they are known to be met. */
export function withTargets(stability: StabilityWords, counts: TargetCounts | undefined): StabilityWords {
  if (stability.mood === 'bad') return stability;
  const { text, mood, detail } = stability;
  if (counts && counts.missed > 0) {
    const { missed, targets } = counts;
    const short = `${formatCount(missed)} of ${countOf(targets, 'target')} missed`;
    return { mood: 'bad', text: `${short} · ${text}`, detail: `${detail} Fairness shows whether weights would help.` };
  }
  if (counts && counts.met === counts.targets) return { mood, detail, text: `${text} · every target met` };
  return {
    mood: mood === 'good' ? 'neutral' : mood,
    text: `${text} · targets not confirmed`,
    detail: `${detail} Fairness simulates what each class gets.`,
  };
}
