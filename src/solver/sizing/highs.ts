import type { Highs, RowData } from 'highs';

let loading: Promise<Highs> | undefined;

/** HiGHS is some megabytes of WebAssembly, so a worker loads it only when it first sizes a network. */
export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then((module) => module.default());
  return loading;
}

/** A limit on a weighted sum of a program's variables. */
export interface Limit {
  indices: number[];
  values: number[];
  lower: number;
  upper: number;
}

/** Limits in the form that HiGHS takes. */
export function packed(limits: Limit[], numCols: number): Omit<RowData, 'count'> {
  const starts = new Int32Array(limits.length + 1);
  limits.forEach(({ indices }, at) => (starts[at + 1] = starts[at] + indices.length));
  return {
    lower: Float64Array.from(limits, ({ lower }) => lower),
    upper: Float64Array.from(limits, ({ upper }) => upper),
    matrix: {
      format: 'csr',
      numRows: limits.length,
      numCols,
      starts,
      indices: Int32Array.from(limits.flatMap(({ indices }) => indices)),
      values: Float64Array.from(limits.flatMap(({ values }) => values)),
    },
  };
}
