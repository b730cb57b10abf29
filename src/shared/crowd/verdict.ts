import type { Stability } from '../../solver/crowd/stability';
import { countOf, formatPercent, formatRate } from '../format';
import type { Verdict } from '../network/verdict';

export interface StabilityWords extends Verdict {
  /** Why, in a sentence or two. */
  detail: string;
}

/** The verdict in plain words: `text` fits on the verdict line. */
export function stabilityWords(stability: Stability, capacity: number): StabilityWords {
  const { verdict, load, floor, peak, crowded, margin, tippingPoint } = stability;
  const rate = (share: number): string => formatRate(share * capacity);
  const offered = `It is offered ${rate(load)}`;
  if (verdict === 'stable')
    return {
      mood: 'good',
      text: `Stable · ${rate(margin)} to spare`,
      detail: `${offered} and never delivers less than ${rate(floor)} when busy, so it holds however bursty the traffic is.`,
    };
  if (verdict === 'stable-if-poisson')
    return {
      mood: 'warning',
      text: 'Stable if users arrive independently',
      detail:
        `${offered}. Some crowds slow it to ${rate(floor)}, but a large one gets ${rate(crowded)}. ` +
        'It holds when users arrive independently of each other; for other traffic there is no guarantee.',
    };
  if (tippingPoint !== null)
    return {
      mood: 'bad',
      text: `Unstable · tips over past ${countOf(tippingPoint, 'flow')}`,
      detail:
        `${offered} and can deliver ${rate(peak)}, so it may look healthy for a long time. Once the crowd passes ` +
        `${countOf(tippingPoint, 'flow')} it no longer keeps up: the crowd tends to grow for good, and gets ${rate(crowded)} in all.`,
    };
  return {
    mood: 'bad',
    text: `Unstable · offered ${formatPercent(load / peak)} of what it can carry`,
    detail: `${offered} and delivers at most ${rate(peak)}, so flows pile up.`,
  };
}
