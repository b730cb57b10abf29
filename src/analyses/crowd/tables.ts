import type { Table } from '../../present/table';
import type { SteadyDraw } from '../../solver/crowd/steady-state';

export function drawTable({ flows }: SteadyDraw): Table<SteadyDraw['flows'][number]> {
  return {
    columns: [
      { id: 'class', header: 'Class', value: (flow) => flow.class },
      { id: 'age', header: 'Running for', kind: 'time', value: ({ age }) => age },
      { id: 'size', header: 'Size', kind: 'size', value: ({ size }) => size },
      { id: 'left', header: 'Left to send', kind: 'size', value: ({ remaining }) => remaining, certainty: 'simulated' },
    ],
    rows: flows,
  };
}
