export type NumberColumn = Float64Array | Int32Array | Uint8Array;

/** The places in `column` whose number is not the same in `earlier`. NaN is the same as NaN, and −0 is not 0. */
export function changedPlaces(column: NumberColumn, earlier: NumberColumn): number[] {
  const places: number[] = [];
  // One loop for all kinds of array would be several times slower.
  if (column instanceof Float64Array) {
    for (let at = 0; at < column.length; at++) if (!Object.is(column[at], earlier[at])) places.push(at);
  } else for (let at = 0; at < column.length; at++) if (column[at] !== earlier[at]) places.push(at);
  return places;
}
