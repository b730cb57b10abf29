import { InputError } from '../../model/input-error';
import type { Study } from '../../model/study';
import { Past } from './past';
import { slowestRate } from './replay';
import { pureDelayRates, ServiceProfile } from './service-profile';
import { stabilityOf } from './stability';

/** The link at one moment of its steady state. */
export interface SteadyDraw {
  seed: number;
  /**
   * Why looking further back would change nothing. `floor`: even at its slowest the link emptied since.
   * `repeated`: the last three looks agreed. `none`: the search ended first, so the crowd may be too small.
   */
  coupling: 'floor' | 'repeated' | 'none';
  /** The flows in progress, most left to send first. */
  flows: { class: string; age: number; size: number; remaining: number }[];
  work: number;
  /** The work had the link always run at its slowest; null if it would then not keep up. */
  workBound: number | null;
  /** The same moment if no flow slowed another: the flows in progress, and the seconds until the last of them ends. */
  pureDelay: { flows: number; longestResidual: number };
  /** The present, as found from an empty link ever further back. */
  lookBacks: { arrivals: number; seconds: number; flows: number; work: number }[];
}

const MOST_ARRIVALS = 1 << 20;

type Present = ReturnType<ServiceProfile['remaining']>;

function presentAfter(study: Study, { ages, sizes, classes }: Past): Present {
  const profile = new ServiceProfile(study, -ages[ages.length - 1]);
  for (let flow = ages.length - 1; flow >= 0; flow--) {
    profile.advance(-ages[flow]);
    profile.add(flow, classes[flow], sizes[flow]);
  }
  profile.advance(0);
  return profile.remaining().sort((a, b) => b.remaining - a.remaining);
}

const isSame = (first: Present, second: Present): boolean =>
  first.length === second.length &&
  first.every(
    ({ flow, remaining }, at) => flow === second[at].flow && Math.abs(remaining / second[at].remaining - 1) < 1e-6,
  );

/** Loynes' construction: start the link empty ever further in the past, until the present stops changing. */
export function drawSteadyState(study: Study, seed: number, onLook?: () => void): SteadyDraw {
  const { verdict, crowded } = stabilityOf(study);
  if (verdict === 'unstable') throw new InputError('the link is unstable, so it has no steady state to draw from');
  const past = new Past(study, seed);
  const slowest = slowestRate(study);
  const flowRates = pureDelayRates(study);
  const lookBacks: SteadyDraw['lookBacks'] = [];
  let present: Present = [];
  let coupling: SteadyDraw['coupling'] = past.rate > 0 ? 'none' : 'floor';
  let workBound = past.rate > 0 ? null : 0;

  for (let arrivals = 1, repeats = 0; coupling === 'none' && arrivals <= MOST_ARRIVALS; arrivals *= 2) {
    // Look twice as far back, and run the link from empty to the present.
    onLook?.();
    past.extendTo(arrivals);
    const before = present;
    present = presentAfter(study, past);
    repeats = isSame(before, present) ? repeats + 1 : 0;
    const work = present.reduce((sum, { remaining }) => sum + remaining, 0);
    lookBacks.push({ arrivals, seconds: past.ages[arrivals - 1], flows: present.length, work });

    // Decide whether looking further could change the present.
    const floor = past.workAt(slowest);
    if (floor.isFinal) {
      coupling = 'floor';
      workBound = floor.work;
    } else if (repeats < 2) continue;
    else if (arrivals === MOST_ARRIVALS) coupling = 'repeated';
    else if (slowest <= past.rate && past.workAt(crowded * study.capacity).isFinal && past.outlasts(flowRates))
      coupling = 'repeated';
  }

  const pureDelay = { flows: 0, longestResidual: 0 };
  past.sizes.forEach((size, flow) => {
    const residual = size / flowRates[past.classes[flow]] - past.ages[flow];
    if (residual > 0) pureDelay.flows++;
    pureDelay.longestResidual = Math.max(pureDelay.longestResidual, residual);
  });
  const flows = present.map(({ flow, remaining }) => ({
    class: study.classes[past.classes[flow]].id,
    age: past.ages[flow],
    size: past.sizes[flow],
    remaining,
  }));
  return { seed, coupling, flows, work: lookBacks.at(-1)?.work ?? 0, workBound, pureDelay, lookBacks };
}
