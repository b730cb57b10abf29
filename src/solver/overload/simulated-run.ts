import type { Study } from '../../model/study';
import { sumOf } from '../numeric/sum';
import { simulateTransient } from '../simulation/study-runs';
import { unitRate } from './curve';
import { fluidModelCovers, fluidModelOf } from './fluid-model';
import type { Curve } from './result';
import { withStory, type Story } from './stories';

export interface RunOptions {
  story?: Story;
  horizon: number;
  seed: number;
}

export interface SimulatedRun {
  /** It ran this many times the study's flows, each that many times smaller. */
  scale: number;
  /** Null when the horizon holds too many flows for a quick run, even scaled down. */
  curve: Curve | null;
}

const SAMPLES = 240;
/** About a second of simulation. */
const MOST_FLOWS = 1e6;
/** A crowd under the first figure is scaled up to the second, since it would show nothing but noise. */
const FEW_FLOWS = 20;
const ENOUGH_FLOWS = 1000;

/** One run of the event simulator, to lay over the fluid path. It honours all that the fluid model leaves out. */
export function simulatedRun(
  given: Study,
  { story, horizon, seed }: RunOptions,
  onProgress?: (fraction: number) => void,
): SimulatedRun {
  const study = withStory(given, story);
  const model = fluidModelOf(study);
  const backlog = sumOf(model.classes, (item) => item.backlog);
  const fresh = horizon * sumOf(model.classes, (item) => item.fresh);
  const starts = horizon * sumOf(model.classes, ({ arrivals }) => arrivals);
  const crowd = backlog + fresh * Math.max(0, 1 - 1 / model.load || 0);
  const wanted = crowd > 0 && crowd < FEW_FLOWS ? ENOUGH_FLOWS / crowd : 1;
  const backlogFlows = sumOf(model.classes, (item) => item.backlog * (1 + item.followUpWork / item.tail.mean));
  const scale = Math.min(wanted, MOST_FLOWS / (backlogFlows + starts));
  if (scale < 1 && scale * crowd < FEW_FLOWS) return { scale, curve: null };

  // Each scaled flow has its share of an access rate, so that the caps bind when they would.
  const classes = study.classes.map((item) => ({ ...item, accessRate: item.accessRate && item.accessRate / scale }));
  const times = Array.from({ length: SAMPLES + 1 }, (_, at) => (horizon * at) / SAMPLES);
  const { flows } = simulateTransient({ ...study, classes }, { times, scale, seed, onProgress });
  return {
    scale,
    curve: {
      times: times.slice(0, flows.length),
      flows: classes.map((_, index) => flows.map((row) => row[index])),
      rates: flows.map((row) => (fluidModelCovers(study) ? unitRate(model, row) : null)),
      weights: model.classes.map(({ weight }) => weight),
    },
  };
}
