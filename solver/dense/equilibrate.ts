import type { Entries } from '../sparse/entries.ts';

/** Each pass halves the exponent by which a row or a column is off, and a double's has eleven bits. */
const MAX_PASSES = 12;

export interface Scaling {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

/**
 * Powers of two, so that scaling is exact, that bring the largest entry of each row and column near 1.
 * The long side of a rectangular matrix stays as it is: weights there would change the least-squares answer.
 */
export function equilibrate(a: Entries, symmetric: boolean): Scaling {
  const rows = new Float64Array(a.rows).fill(1);
  const columns = symmetric ? rows : new Float64Array(a.columns).fill(1);
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES; pass++) {
    const inRow = new Float64Array(a.rows);
    const inColumn = new Float64Array(a.columns);
    a.each((i, j, value) => {
      const size = Math.abs(value) * rows[i] * columns[j];
      if (size > inRow[i]) inRow[i] = size;
      if (size > inColumn[j]) inColumn[j] = size;
    });
    changed = false;
    const rescale = (scales: Float64Array, largest: Float64Array): void =>
      largest.forEach((size, k) => {
        const exponent = size > 0 && size < Infinity ? Math.round(Math.log2(size) / 2) : 0;
        scales[k] *= 2 ** -exponent;
        changed ||= exponent !== 0;
      });
    if (a.rows <= a.columns) rescale(rows, inRow);
    if (a.columns <= a.rows && !symmetric) rescale(columns, inColumn);
  }
  return { rows, columns };
}
