import type { ReplayedClass, ReplayedFlow } from '../../solver/crowd/replay-summary';
import type { SteadyDraw } from '../../solver/crowd/steady-state';
import { formatDuration } from '../format';
import type { Column, Table } from '../table';
import type { ReplayResult } from './results';

/** Three digits would make all the moments of a long trace look alike. */
const moment = (header: string, value: (flow: ReplayedFlow) => number): Column<ReplayedFlow> => ({
  header,
  kind: 'time',
  value,
  text: (flow) => (Math.abs(value(flow)) < 1 ? formatDuration(value(flow)) : `${value(flow).toFixed(3)} s`),
});

export function transferTable(rows: readonly ReplayedFlow[]): Table<ReplayedFlow> {
  return {
    columns: [
      { header: 'Class', value: (flow) => flow.class },
      moment('Start', ({ start }) => start),
      { header: 'Size', kind: 'size', value: ({ size }) => size },
      { ...moment('Finish', ({ finish }) => finish), certainty: 'exact' },
      { header: 'Duration', kind: 'time', value: ({ start, finish }) => finish - start, certainty: 'exact' },
      {
        header: 'Throughput',
        kind: 'rate',
        value: ({ start, finish, size }) => (finish > start ? size / (finish - start) : null),
        certainty: 'exact',
      },
    ],
    rows,
  };
}

export function replayedClassTable({ classes }: ReplayResult): Table<ReplayedClass> {
  return {
    columns: [
      { header: 'Class', value: ({ id }) => id },
      { header: 'Transfers', kind: 'count', value: ({ flows }) => flows },
      { header: 'Throughput', kind: 'rate', value: ({ throughput }) => throughput, certainty: 'exact' },
      { header: 'Mean duration', kind: 'time', value: ({ meanDuration }) => meanDuration, certainty: 'exact' },
      { header: 'Longest', kind: 'time', value: ({ longestDuration }) => longestDuration, certainty: 'exact' },
    ],
    rows: classes.filter(({ flows }) => flows > 0).sort((a, b) => (a.throughput ?? 0) - (b.throughput ?? 0)),
  };
}

export function drawTable({ flows }: SteadyDraw): Table<SteadyDraw['flows'][number]> {
  return {
    columns: [
      { header: 'Class', value: (flow) => flow.class },
      { header: 'Age', kind: 'time', value: ({ age }) => age },
      { header: 'Size', kind: 'size', value: ({ size }) => size },
      { header: 'Left', kind: 'size', value: ({ remaining }) => remaining, certainty: 'simulated' },
    ],
    rows: flows,
  };
}
