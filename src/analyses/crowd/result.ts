import type { Study } from '../../model/study';
import { commonAccessRate, crowdLaw, timeToTip, type CrowdLaw } from '../../solver/crowd/birth-death';
import { stabilityOf, type Stability } from '../../solver/crowd/stability';
import { finiteOrNull } from '../../solver/overload/class-figures';
import { remedyOf, type Remedy } from './remedy';

export interface CrowdResult extends Stability {
  law: CrowdLaw | null;
  /** Mean seconds from an empty link to the tipping point; null if there is none, or if it is out of reach. */
  timeToTip: number | null;
  remedy: Remedy | null;
  notes: string[];
}

/** The law lists only the smallest crowds, and a chart of those alone would mislead. */
export const listsCrowd = ({ chances }: CrowdLaw): boolean => chances.reduce((sum, chance) => sum + chance, 0) > 0.5;

export function crowdResult(study: Study): CrowdResult {
  const stability = stabilityOf(study);
  const law = crowdLaw(study);
  const notes: string[] = [];
  if (!law && stability.verdict !== 'unstable')
    notes.push(
      commonAccessRate(study) === undefined
        ? 'The classes have different access rates, so the size of the crowd has no simple law; a simulation gives it.'
        : 'The crowd is too large for its law to be summed.',
    );
  if (law && study.sharing !== 'fair' && study.classes.length > 1)
    notes.push('The throughput and the size of the crowd are those of equal shares, not of the weights.');
  if (law && !listsCrowd(law)) notes.push('The crowd is too large to chart.');
  return { ...stability, law, timeToTip: finiteOrNull(timeToTip(study) ?? Infinity), remedy: remedyOf(study), notes };
}
