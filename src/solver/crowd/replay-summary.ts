import type { Study } from '../../model/study';
import type { Replay, Trace } from './replay';

export interface ReplayedFlow {
  class: string;
  start: number;
  size: number;
  finish: number;
}

export interface ReplayedClass {
  id: string;
  flows: number;
  /** All bits ÷ all durations. These three are null for a class that sent nothing. */
  throughput: number | null;
  meanDuration: number | null;
  longestDuration: number | null;
}

export interface ReplaySummary {
  transfers: number;
  firstStart: number;
  lastFinish: number;
  throughput: number | null;
  peak: { time: number; flows: number };
  peakWork: number;
  workBound: number;
  classes: ReplayedClass[];
}

/** The flows in progress, from each time to the next. A long trace is cut into equal spans, with the range of each. */
export interface CrowdCurve {
  times: number[];
  least: number[];
  most: number[];
}

const SPANS = 250;

/** Calls `visit` with the crowd after all that happens at each instant. */
function eachCrowd(trace: Trace, finishes: Float64Array, visit: (time: number, flows: number) => void): void {
  const ups = trace.starts.toSorted();
  const downs = finishes.toSorted();
  for (let started = 0, ended = 0; ended < downs.length;) {
    const time = started < ups.length ? Math.min(ups[started], downs[ended]) : downs[ended];
    while (started < ups.length && ups[started] <= time) started++;
    while (ended < downs.length && downs[ended] <= time) ended++;
    visit(time, started - ended);
  }
}

function classFigures(
  { classes }: Study,
  trace: Trace,
  finishes: Float64Array,
): Pick<ReplaySummary, 'throughput' | 'classes'> {
  const totals = classes.map(() => ({ flows: 0, bits: 0, seconds: 0, longest: 0 }));
  finishes.forEach((finish, flow) => {
    const total = totals[trace.classes[flow]];
    const duration = finish - trace.starts[flow];
    total.flows++;
    total.bits += trace.sizes[flow];
    total.seconds += duration;
    total.longest = Math.max(total.longest, duration);
  });
  const allBits = totals.reduce((sum, { bits }) => sum + bits, 0);
  const allSeconds = totals.reduce((sum, { seconds }) => sum + seconds, 0);
  return {
    throughput: allSeconds > 0 ? allBits / allSeconds : null,
    classes: totals.map(({ flows, bits, seconds, longest }, index) => ({
      id: classes[index].id,
      flows,
      throughput: seconds > 0 ? bits / seconds : null,
      meanDuration: flows > 0 ? seconds / flows : null,
      longestDuration: flows > 0 ? longest : null,
    })),
  };
}

/** Sums up the replay of a trace that holds at least one transfer. */
export function summariseReplay(
  study: Study,
  trace: Trace,
  { finishes, peakWork, workBound }: Replay,
): { summary: ReplaySummary; crowd: CrowdCurve } {
  const firstStart = trace.starts.reduce((first, start) => Math.min(first, start));
  const lastFinish = finishes.reduce((last, finish) => Math.max(last, finish));
  const span = finishes.length > SPANS ? (lastFinish - firstStart) / SPANS : 0;
  const crowd: CrowdCurve = { times: [], least: [], most: [] };
  const peak = { time: firstStart, flows: 0 };
  let present = 0;
  let spanEnd = -Infinity;
  const open = (time: number, flows: number): void => {
    crowd.times.push(time);
    crowd.least.push(flows);
    crowd.most.push(flows);
  };
  eachCrowd(trace, finishes, (time, flows) => {
    if (flows > peak.flows) Object.assign(peak, { time, flows });
    if (time >= spanEnd) {
      // A quiet stretch keeps the crowd that the last span left, not that span's range.
      if (span > 0 && crowd.times.length > 0 && time > spanEnd + span)
        for (const edge of [spanEnd, time - span / 2]) open(edge, present);
      open(time, flows);
      spanEnd = time + span;
    }
    const at = crowd.times.length - 1;
    crowd.least[at] = Math.min(crowd.least[at], flows);
    crowd.most[at] = Math.max(crowd.most[at], flows);
    present = flows;
  });
  if (crowd.times.at(-1)! < lastFinish) open(lastFinish, 0);
  const transfers = finishes.length;
  const figures = classFigures(study, trace, finishes);
  return { summary: { transfers, firstStart, lastFinish, peak, peakWork, workBound, ...figures }, crowd };
}

/** The transfer at a place in the trace. */
export const replayedFlow =
  ({ classes }: Study, trace: Trace, finishes: Float64Array) =>
  (flow: number): ReplayedFlow => ({
    start: trace.starts[flow],
    size: trace.sizes[flow],
    finish: finishes[flow],
    class: classes[trace.classes[flow]].id,
  });

const BATCH = 1000;

/** Every transfer in the trace's order, a batch at a time. */
export function* replayedBatches(study: Study, trace: Trace, finishes: Float64Array): Generator<ReplayedFlow[]> {
  const flowAt = replayedFlow(study, trace, finishes);
  for (let first = 0; first < finishes.length; first += BATCH) {
    const batch: ReplayedFlow[] = [];
    for (let flow = first; flow < Math.min(first + BATCH, finishes.length); flow++) batch.push(flowAt(flow));
    yield batch;
  }
}

/** The places in the trace of the transfers that took longest, longest first. */
export function longestTransfers({ starts }: Trace, finishes: Float64Array, count: number): number[] {
  const durationOf = (flow: number): number => finishes[flow] - starts[flow];
  const longestOf = (flows: number[]): number[] => flows.sort((a, b) => durationOf(b) - durationOf(a)).slice(0, count);
  // Whenever twice as many are kept as are wanted, the shorter half goes, and sets the bar for the rest.
  let kept: number[] = [];
  for (let flow = 0, bar = -Infinity; flow < finishes.length; flow++) {
    if (durationOf(flow) <= bar) continue;
    kept.push(flow);
    if (kept.length < 2 * count) continue;
    kept = longestOf(kept);
    bar = durationOf(kept[count - 1]);
  }
  return longestOf(kept);
}
