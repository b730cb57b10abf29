type AddEntry = (row: number, column: number, value: number) => void;

/** Solves for one right-hand side, in place. */
export type Solve = (constants: Float64Array) => Float64Array;

/**
 * Factorises A = L U, once for many right-hand sides. There is no pivoting, so A must need none: it is diagonally
 * dominant after some scaling, or positive definite. Entries given twice add up, and zeros cost nothing in a solve.
 */
export function factorise(size: number, fill: (add: AddEntry) => void): Solve {
  const given = Array.from({ length: size }, () => ({ columns: [] as number[], values: [] as number[] }));
  fill((row, column, value) => {
    given[row].columns.push(column);
    given[row].values.push(value);
  });

  // Row i of the factors lies from starts[i] to starts[i + 1], with its diagonal entry at pivots[i].
  const columns: number[] = [];
  const values: number[] = [];
  const starts: number[] = [0];
  const pivots: number[] = [];
  const dense = new Float64Array(size);
  given.forEach((entries, row) => {
    entries.columns.forEach((column, at) => (dense[column] += entries.values[at]));
    for (let column = 0; column < size; column++) {
      let value = dense[column];
      if (column === row) pivots.push(values.length);
      else if (value === 0) continue;
      dense[column] = 0;
      // Left of the diagonal: L_ij = A_ij ÷ U_jj, and row i loses L_ij times row j of U.
      if (column < row) {
        value /= values[pivots[column]];
        for (let at = pivots[column] + 1; at < starts[column + 1]; at++) dense[columns[at]] -= value * values[at];
      }
      columns.push(column);
      values.push(value);
    }
    starts.push(values.length);
  });

  return (constants) => {
    // Forward: L y = b.
    for (let row = 0; row < size; row++)
      for (let at = starts[row]; at < pivots[row]; at++) constants[row] -= values[at] * constants[columns[at]];
    // Back: U x = y.
    for (let row = size - 1; row >= 0; row--) {
      for (let at = pivots[row] + 1; at < starts[row + 1]; at++) constants[row] -= values[at] * constants[columns[at]];
      constants[row] /= values[pivots[row]];
    }
    return constants;
  };
}
