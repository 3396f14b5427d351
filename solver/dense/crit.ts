// The inverse S of an upper triangular R, a column at a time (Riahi 2023, algorithm 3).
import type { Algebra } from './algebra.ts';
import type { DenseMatrix } from './dense-matrix.ts';

/** S(:, j) = (eⱼ − S R(:, j)) / R(j, j). It needs only the columns of R up to j, and S(:, j) to be zero. */
export function critColumn(algebra: Algebra, r: DenseMatrix, s: DenseMatrix, j: number): void {
  s.set(j, j, 1 / r.at(j, j));
  algebra.addUpperProduct(-s.at(j, j), s.leading(j), r.column(j, 0, j), s.column(j, 0, j));
}

export function crit(algebra: Algebra, r: DenseMatrix): DenseMatrix {
  const s = algebra.zeros(r.rows);
  for (let j = 0; j < r.rows; j++) critColumn(algebra, r, s, j);
  return s;
}
