/** Values at times, in seconds since 1970. A table with no time column has 0 for every time. */
export interface Samples {
  times: number[];
  values: number[];
}

export const noSamples = (): Samples => ({ times: [], values: [] });

/** What the cells of a row say of the thing that was measured. */
export interface RowNames {
  link?: string;
  /** The first end, or the device. */
  from?: string;
  to?: string;
  port?: string;
  direction?: string;
  profile?: string;
  /** Descriptions, and the names of metrics and sensors. */
  label?: string;
}

/** The values of one column for one interface or demand. */
export interface Series {
  names: RowNames;
  header: string;
  /** The number of its first row. */
  row: number;
  /** Numbers that have no unit of their own. */
  bare: Samples;
  /** Cells that state a rate, in bit/s, and those that state a percentage, as shares. */
  rates: Samples;
  shares: Samples;
}

/** What a monitoring system's export says of all its columns. */
export interface ExportHints {
  /** Names the interface where the columns do not: a graph's title, or the file's name. */
  title: string;
  /** Gives the unit or the direction where the columns do not, such as a graph's vertical label. */
  measure?: string;
  /** The system has already turned counters into rates. */
  holdsRates?: boolean;
}

export interface SeriesSet extends ExportHints {
  series: Series[];
  /** `dated` times place each sample on a day; `relative` ones only put the samples in order. */
  clock: 'none' | 'relative' | 'dated';
  utc: boolean;
}

export const joined = (parts: Samples[]): Samples =>
  parts.length === 1
    ? parts[0]
    : {
        times: ([] as number[]).concat(...parts.map(({ times }) => times)),
        values: ([] as number[]).concat(...parts.map(({ values }) => values)),
      };

export function inTimeOrder(samples: Samples): Samples {
  const { times, values } = samples;
  if (times.every((time, at) => at === 0 || times[at - 1] <= time)) return samples;
  const order = [...times.keys()].sort((a, b) => times[a] - times[b]);
  return { times: order.map((at) => times[at]), values: order.map((at) => values[at]) };
}

/** The median time between samples that are in order; 0 if they have only one time. */
export function usualStep({ times }: Samples): number {
  const steps = Float64Array.from(times.slice(1), (time, at) => time - times[at]).filter((step) => step > 0);
  return steps.sort()[steps.length >> 1] ?? 0;
}

/**
 * Where most times come more than once, the rows are of several things with one name, such as parallel links:
 * the first at each time goes to the first lane, and so on. A few repeats, as when clocks go back, stay in one lane.
 */
export function lanesOf(samples: Samples): Samples[] {
  const { times, values } = inTimeOrder(samples);
  const repeats = times.reduce((count, time, at) => count + Number(time === times[at - 1]), 0);
  if (repeats < 0.3 * times.length) return times.length > 0 ? [{ times, values }] : [];
  const lanes: Samples[] = [];
  let lane = 0;
  times.forEach((time, at) => {
    lane = time === times[at - 1] ? lane + 1 : 0;
    lanes[lane] ??= noSamples();
    lanes[lane].times.push(time);
    lanes[lane].values.push(values[at]);
  });
  return lanes;
}

/** All the samples, with the larger one wherever two parts have the same time. */
export function largerOf(parts: Samples[]): Samples {
  if (parts.length === 1) return parts[0];
  const { times, values } = inTimeOrder(joined(parts));
  const merged = noSamples();
  times.forEach((time, at) => {
    const isRepeat = time === times[at - 1];
    if (!isRepeat) merged.times.push(time);
    merged.values.push(isRepeat ? Math.max(merged.values.pop()!, values[at]) : values[at]);
  });
  return merged;
}

/** The sum at each poll that every part has, since a gap is not a zero. With no such poll, the parts follow each other. */
export function sumOf(parts: Samples[]): Samples {
  if (parts.length === 1) return parts[0];
  const step = usualStep(parts[0]) || 1;
  const origin = parts[0].times[0];
  const byPoll = parts.map(
    ({ times, values }) => new Map(times.map((time, at) => [Math.round((time - origin) / step), values[at]])),
  );
  const polls = [...byPoll[0].keys()].filter((poll) => byPoll.every((part) => part.has(poll)));
  if (polls.length === 0) return largerOf(parts);
  return {
    times: polls.map((poll) => origin + poll * step),
    values: polls.map((poll) => byPoll.reduce((sum, part) => sum + part.get(poll)!, 0)),
  };
}
