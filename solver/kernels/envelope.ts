// Cholesky for a small semidefinite matrix, of which each row is stored from its first entry to its diagonal.
import { addMultiple, innerProduct } from './dense-vectors';
import { int, real, realAddress, setReal } from './memory';

/** The record that `CoarseMatrix` writes. */
@unmanaged
export class Envelope {
  rows: i32;
  rowStart: usize;
  values: usize;
  /** A pivot that is not above its row's floor marks an unknown that depends on the earlier ones. */
  floors: usize;
}

function firstColumn(matrix: Envelope, i: i32): i32 {
  return i + 1 - (int(matrix.rowStart, i + 1) - int(matrix.rowStart, i));
}

/** Where column 0 of a row would be. */
export function rowOf(matrix: Envelope, i: i32): usize {
  return realAddress(matrix.values, int(matrix.rowStart, i + 1) - 1 - i);
}

function dotRange(x: usize, y: usize, first: i32, end: i32): f64 {
  return innerProduct(end - first, realAddress(x, first), realAddress(y, first), 1);
}

/** E = G Gᵀ in place, with 1 / gᵢᵢ on the diagonal, or zero for a dependent unknown. Returns the rank. */
export function factorEnvelope(_share: i32, _shares: i32, matrix: Envelope): f64 {
  let rank: f64 = 0;
  for (let i = 0; i < matrix.rows; i++) {
    const row = rowOf(matrix, i);
    const first = firstColumn(matrix, i);
    for (let j = first; j <= i; j++) {
      const other = rowOf(matrix, j);
      const rest = real(row, j) - dotRange(row, other, max(first, firstColumn(matrix, j)), j);
      if (j < i) setReal(row, j, rest * real(other, j));
      else setReal(row, i, rest > real(matrix.floors, i) ? 1 / sqrt(rest) : 0);
    }
    if (real(row, i) > 0) rank += 1;
  }
  return rank;
}

/** c ← E⁻¹ f, where f is the sum of `count` vectors that lie `stride` reals apart in `parts`. */
export function solveEnvelope(
  _share: i32,
  _shares: i32,
  matrix: Envelope,
  parts: usize,
  count: i32,
  stride: i32,
  c: usize,
): void {
  for (let i = 0; i < matrix.rows; i++) {
    const row = rowOf(matrix, i);
    let f: f64 = 0;
    for (let part = 0; part < count; part++) f += real(parts, part * stride + i);
    setReal(c, i, (f - dotRange(row, c, firstColumn(matrix, i), i)) * real(row, i));
  }
  for (let i = matrix.rows - 1; i >= 0; i--) {
    const row = rowOf(matrix, i);
    const value = real(c, i) * real(row, i);
    const first = firstColumn(matrix, i);
    setReal(c, i, value);
    addMultiple(i - first, -value, realAddress(row, first), realAddress(c, first));
  }
}
