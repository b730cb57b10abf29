import type { Study } from '../../model/study';
import { commonAccessRate, crowdLaw, timeToTip, type CrowdLaw } from '../../solver/crowd/birth-death';
import { stabilityOf, type Stability } from '../../solver/crowd/stability';
import { finiteOrNull } from '../../solver/overload/class-figures';

export interface CrowdResult extends Stability {
  law: CrowdLaw | null;
  /** Mean seconds from an empty link to the tipping point; null if there is none, or if it is out of reach. */
  timeToTip: number | null;
  notes: string[];
}

export function crowdResult(study: Study): CrowdResult {
  const stability = stabilityOf(study);
  const law = crowdLaw(study);
  const notes: string[] = [];
  if (!law && stability.verdict !== 'unstable')
    notes.push(
      commonAccessRate(study) === undefined
        ? 'The classes have different access rates, so the size of the crowd has no simple law; a simulation gives it.'
        : 'The efficiency curve reaches to too many flows for the law of the crowd to be summed.',
    );
  if (law && study.sharing !== 'fair' && study.classes.length > 1)
    notes.push('The throughput and the size of the crowd are those of equal shares, not of the weights.');
  return { ...stability, law, timeToTip: finiteOrNull(timeToTip(study) ?? Infinity), notes };
}
