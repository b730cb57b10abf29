import { formatPercent, formatRate, NO_VALUE } from '../../present/format';
import type { Column, Table } from '../../present/table';
import type { SharingComparison } from '../../solver/sharing/compare-sharing';
import type { Shift } from '../../solver/sharing/shift';
import { changeText, effectOf, sizeOfChange, wayText } from './words';

/** Those that surely gain or lose, by how much; then those that miss their target; then the rest, by their change. */
export function mostChangedFirst(a: Shift, b: Shift): number {
  const isShort = ({ other }: Shift): number => Number(other.status === 'missed');
  return (
    sizeOfChange(b) - sizeOfChange(a) || isShort(b) - isShort(a) || Math.abs(b.change ?? 0) - Math.abs(a.change ?? 0)
  );
}

/** `shifts` are the result's classes or its profiles, and `header` says which. */
export function shiftTable(result: SharingComparison, shifts: Shift[], header: string): Table<Shift> {
  const certainty = result.method ?? undefined;
  const figure = (side: 'today' | 'other', title: string): Column<Shift> => ({
    id: side,
    header: title,
    kind: 'rate',
    certainty,
    hint: `The throughput of a transfer under ${wayText(result[side])}, over all its paths`,
    value: (shift) => shift[side].throughput,
    text: (shift) => (shift[side].throughput === 0 ? 'none' : formatRate(shift[side].throughput)),
  });
  const target: Column<Shift> = { id: 'target', header: 'Target', kind: 'rate', value: (shift) => shift.target };
  const margin: Column<Shift> = {
    id: 'margin',
    header: 'Margin',
    kind: 'share',
    hint: 'Half the 95 % interval of the change',
    value: (shift) => shift.margin,
    text: (shift) =>
      shift.margin === null ? NO_VALUE : `± ${formatPercent(Math.max(1, Math.ceil(1000 * shift.margin)) / 1000)}`,
  };
  return {
    rows: shifts.toSorted(mostChangedFirst),
    columns: [
      { id: 'id', header, value: ({ id }) => id },
      {
        id: 'effect',
        header: 'Effect',
        hint: 'A change counts from 1 %, if its margin leaves no doubt of its direction',
        value: (shift) => effectOf(shift).label,
        mood: (shift) => effectOf(shift).mood,
      },
      figure('today', 'Today'),
      figure('other', 'After'),
      {
        id: 'change',
        header: 'Change',
        kind: 'share',
        value: ({ change }) => change,
        text: ({ change }) => changeText(change),
      },
      ...(result.method === 'simulated' ? [margin] : []),
      ...(shifts.some((shift) => shift.target) ? [target] : []),
    ],
  };
}
