import { formatDuration } from '../../present/format';
import type { Column, Table } from '../../present/table';
import type { ReplayedClass, ReplayedFlow } from '../../solver/crowd/replay-summary';
import type { ReplayResult } from './result';

/** Three digits would make all the moments of a long trace look alike. */
const moment = (id: string, header: string, value: (flow: ReplayedFlow) => number): Column<ReplayedFlow> => ({
  id,
  header,
  kind: 'time',
  value,
  text: (flow) => (Math.abs(value(flow)) < 1 ? formatDuration(value(flow)) : `${value(flow).toFixed(3)} s`),
});

export function transferTable(rows: readonly ReplayedFlow[]): Table<ReplayedFlow> {
  return {
    columns: [
      { id: 'class', header: 'Class', value: (flow) => flow.class },
      moment('start', 'Start', ({ start }) => start),
      { id: 'size', header: 'Size', kind: 'size', value: ({ size }) => size },
      { ...moment('finish', 'Finish', ({ finish }) => finish), certainty: 'exact' },
      {
        id: 'duration',
        header: 'Duration',
        kind: 'time',
        value: ({ start, finish }) => finish - start,
        certainty: 'exact',
      },
      {
        id: 'throughput',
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
      { id: 'class', header: 'Class', value: ({ id }) => id },
      { id: 'transfers', header: 'Transfers', kind: 'count', value: ({ flows }) => flows },
      {
        id: 'throughput',
        header: 'Throughput',
        kind: 'rate',
        hint: 'All its bits ÷ all its transfer times',
        value: ({ throughput }) => throughput,
        certainty: 'exact',
      },
      {
        id: 'meanDuration',
        header: 'Mean duration',
        kind: 'time',
        value: ({ meanDuration }) => meanDuration,
        certainty: 'exact',
      },
      {
        id: 'longest',
        header: 'Longest',
        hint: 'The time of its longest transfer',
        kind: 'time',
        value: ({ longestDuration }) => longestDuration,
        certainty: 'exact',
      },
    ],
    rows: classes.filter(({ flows }) => flows > 0).sort((a, b) => (a.throughput ?? 0) - (b.throughput ?? 0)),
  };
}
