import { InputError } from '../../model/input-error';
import { resolveSize } from '../../model/size';
import type { Study } from '../../model/study';
import { Random } from '../numeric/random';
import { drawSize } from '../traffic/sizes';
import { FlowEngine } from './flow/flow-engine';
import { Flows } from './flows';
import { buildModel } from './model/build';
import { simulationLimits } from './model/model';
import { Simulator } from './simulator';
import { RandomTraffic } from './traffic/random-traffic';
import { TraceTraffic, type TracedFlow } from './traffic/trace-traffic';

const EVENTS_PER_REPORT = 1 << 16;

export interface TransientOptions {
  /** Rising, in seconds from the moment of the backlog. */
  times: readonly number[];
  /** Runs this many times the flows, each that many times smaller, and divides the counts by it: the fluid scaling. */
  scale?: number;
  seed?: number;
  onProgress?(fraction: number): void;
}

/** One run of a study from its backlog, at any load. */
export interface TransientRun {
  /** By time, then by class, the flows in progress. It ends early if they pass the simulator's limit. */
  flows: number[][];
  started: number;
}

export function simulateTransient(
  study: Study,
  { times, scale = 1, seed = 1, onProgress }: TransientOptions,
): TransientRun {
  const backlogs = study.classes.map(({ backlog = 0 }) => Math.round(backlog * scale));
  if (backlogs.reduce((sum, count) => sum + count, 0) > simulationLimits.inProgress)
    throw new InputError(`backlog: a simulation holds at most ${simulationLimits.inProgress} flows in progress`);

  // Smaller flows that come faster are the same as the study's own flows in slower time.
  const { efficiency } = study;
  const model = buildModel({
    ...study,
    efficiency:
      typeof efficiency === 'object' ? efficiency.map(([flows, share]) => [flows * scale, share]) : efficiency,
  });
  const flows = new Flows(simulationLimits.inProgress);
  const random = new Random(seed);
  const engine = new FlowEngine(model, flows, random, study.sharing);
  const simulator = new Simulator(model, flows, new RandomTraffic(model.sources, flows, random), engine);
  study.classes.forEach(({ size, backlogSize = size }, source) => {
    const law = resolveSize(backlogSize);
    for (let left = backlogs[source]; left > 0; left--) simulator.add(source, drawSize(law, random));
  });

  const counts: number[][] = [];
  for (const time of times) {
    while (simulator.run(EVENTS_PER_REPORT, undefined, time * scale))
      onProgress?.(simulator.time / scale / times[times.length - 1]);
    if (simulator.overflowed) break;
    const row = study.classes.map(() => 0);
    for (const { source, count } of engine.lanes()) row[source] += count / scale;
    counts.push(row);
  }
  return { flows: counts, started: simulator.started };
}

/** When each transfer of a trace ends, in the trace's order. Of the study, only the link, weights and caps count. */
export function simulateTrace(study: Study, trace: readonly TracedFlow[]): Float64Array {
  const model = buildModel(study);
  const flows = new Flows(trace.length);
  const traffic = new TraceTraffic(trace, flows);
  new Simulator(model, flows, traffic, new FlowEngine(model, flows, new Random(0), study.sharing)).run(
    2 * trace.length,
  );
  return traffic.finishes;
}
