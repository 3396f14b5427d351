import type { BlockMatrix } from './block-matrix.ts';

/** A matrix of any shape, as a list of entries. Those at the same place add up. */
export interface Entries {
  readonly rows: number;
  readonly columns: number;
  each(visit: (row: number, column: number, value: number) => void): void;
}

/** The values that the matrix has whenever they are visited. */
export function entriesOf({ pattern, size, values, vectors }: BlockMatrix): Entries {
  return {
    rows: vectors.length,
    columns: vectors.length,
    each(visit): void {
      for (let node = 0, index = 0; node < pattern.rows; node++) {
        for (let entry = pattern.rowStart[node]; entry < pattern.rowStart[node + 1]; entry++) {
          for (let i = 0; i < size; i++)
            for (let j = 0; j < size; j++)
              visit(size * node + i, size * pattern.columns[entry] + j, values[index++]);
        }
      }
    },
  };
}

/** A x, straight from the entries. */
export function productOf(a: Entries, x: Float64Array): Float64Array {
  const y = new Float64Array(a.rows);
  a.each((i, j, value) => (y[i] += value * x[j]));
  return y;
}

/** The Euclidean norm, even where the squares would overflow or vanish. */
export function normOf(x: Float64Array): number {
  const largest = x.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest === 0 ? 0 : largest * Math.sqrt(x.reduce((sum, value) => sum + (value / largest) ** 2, 0));
}
