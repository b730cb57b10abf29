import { isStudy, type Content } from '../../model/content';
import { InputError } from '../../model/input-error';
import { targetRate } from '../../model/scenario';
import { attempt } from '../fairness/effort';
import { TooMuchWork } from '../fairness/model';
import { exactSample, quickestForm } from './exact-sample';
import { searchesWeights, type SharingOptions } from './options';
import { shiftOf, type Shift } from './shift';
import { simulatedSamples, type RunSettings, type SimulatedSamples } from './simulated-samples';
import { outcomeOf, outOfReach, weightsForTargets, type OutOfReach, type TargetOutcome } from './targets';
import { otherWay, wayOf, weightedSharing, type Way } from './ways';

export interface SharingComparison {
  today: Way;
  other: Way;
  /** Null where there are no figures; `obstacle` then says why. */
  method: 'exact' | 'simulated' | null;
  obstacle: string | null;
  /** Simulated under each way. */
  flows: number | null;
  /** Each demand or class, in order. */
  classes: Shift[];
  /** Of a scenario: the demands of each profile together. */
  profiles: Shift[];
  /** Where the other way's weights were searched for. */
  search: { outcome: TargetOutcome; outOfReach: OutOfReach[] } | null;
  notes: string[];
}

const DEFAULT_TIME_LIMIT = 120;
const SECONDS_PER_EXACT_WAY = 1;
/** Of the time limit. The rest is for checking what the search found. */
const SHARE_FOR_SEARCH = 0.6;

type Stage = 'search' | 'comparison';
type Samples = Pick<SimulatedSamples, 'samples'> & Partial<SimulatedSamples>;

function samplesOf(content: Content, ways: Way[], settings: RunSettings): Samples {
  const other = exactSample(content, ways[1], SECONDS_PER_EXACT_WAY);
  const today = other && exactSample(content, ways[0], SECONDS_PER_EXACT_WAY);
  return today && other ? { samples: [today, other] } : simulatedSamples(content, ways, settings);
}

function shiftsOf(content: Content, { samples }: Samples): Pick<SharingComparison, 'classes' | 'profiles'> {
  if (isStudy(content))
    return {
      classes: content.classes.map(({ id, target }, at) => shiftOf(samples, id, [at], target || null)),
      profiles: [],
    };
  const { demands, profiles } = content;
  const targets = new Map(profiles.map((profile) => [profile.id, targetRate(profile)]));
  const members = Map.groupBy(demands.keys(), (at) => demands[at].profile);
  return {
    classes: demands.map(({ id, profile }, at) => shiftOf(samples, id, [at], targets.get(profile!) || null)),
    profiles: profiles.flatMap(({ id }) => (members.has(id) ? [shiftOf(samples, id, members.get(id)!, null)] : [])),
  };
}

function notesOn({ cutShort, isShort }: Samples): string[] {
  return [
    ...(cutShort ? [`The simulation ended early: ${cutShort}.`] : []),
    ...(isShort
      ? ['The simulation is short for traffic that varies this slowly, so its margins may be too narrow.']
      : []),
  ];
}

/** Who gains and who loses under another way of sharing: exactly where that is quick, and else by simulation. */
export function compareSharing(
  content: Content,
  options: SharingOptions = {},
  onWork?: (stage: Stage, fraction: number) => void,
): SharingComparison {
  const { sharing, weights, flows, seed = 1, timeLimit = DEFAULT_TIME_LIMIT } = options;
  if ((isStudy(content) ? content.classes : content.demands).length === 0)
    throw new InputError(`there are no ${isStudy(content) ? 'classes' : 'demands'} to compare`);
  const began = performance.now();
  const settingsFor = (stage: Stage, share: number): RunSettings => ({
    flows,
    seed,
    watch(fraction) {
      if (performance.now() - began > 1000 * share * timeLimit) throw new TooMuchWork('the time limit was reached');
      onWork?.(stage, fraction);
    },
  });

  const today = wayOf(content);
  const study = isStudy(content) && searchesWeights(content, options) ? content : undefined;
  const hopeless = study ? outOfReach(study) : [];
  let other = otherWay(content, sharing ?? (study && weightedSharing(study)), weights);
  const found = attempt(() => {
    if (study) other = weightsForTargets(study, other.sharing, hopeless, settingsFor('search', SHARE_FOR_SEARCH));
    return samplesOf(content, [today, quickestForm(content, other)], settingsFor('comparison', 1));
  });
  if (found instanceof TooMuchWork) {
    const nothing = { method: null, flows: null, classes: [], profiles: [], search: null, notes: [] };
    return { today, other, obstacle: found.message, ...nothing };
  }

  const shifts = shiftsOf(content, found);
  return {
    today,
    other,
    method: found.flows === undefined ? 'exact' : 'simulated',
    obstacle: null,
    flows: found.flows ?? null,
    ...shifts,
    search: study ? { outcome: outcomeOf(other, shifts.classes, hopeless), outOfReach: hopeless } : null,
    notes: notesOn(found),
  };
}
