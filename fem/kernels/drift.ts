import { real, setReal } from '../../solver/kernels/memory';

/** With every cell within 5% of its kept value, the kept matrix preconditions with κ ≤ 1.05 / 0.95. */
export const DRIFT: f64 = 0.05;

/**
 * A cell's coefficient as last kept, which is renewed once it has drifted. Without `kept`, the coefficient
 * itself. Two shares may both renew a cell, and they write the same value.
 */
export function keptCoefficient(kept: usize, cell: i32, coefficient: f64): f64 {
  if (kept == 0) return coefficient;
  const old = real(kept, cell);
  if (abs(coefficient - old) <= DRIFT * old) return old;
  setReal(kept, cell, coefficient);
  return coefficient;
}
