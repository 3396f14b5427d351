// The two sweeps of z ← (I + L)⁻ᵀ D⁻¹ (I + L)⁻¹ r, one colour at a time.
import { product0, product1, product2, rowProduct } from './block-row';
import { Factor } from './incomplete-factor';
import { blockAt } from './matrix';
import { int, real, setReal } from './memory';

function forwardRows(size: i32, first: i32, end: i32, factor: Factor, r: usize, z: usize): void {
  const order = factor.order;
  const rowStart = factor.lowerStart;
  const columns = factor.lowerColumns;
  const lower = factor.lower;
  for (let i = first; i < end; i++) {
    const at = size * int(order, i);
    rowProduct(size, true, int(rowStart, i), int(rowStart, i + 1), columns, lower, z);
    setReal(z, at, real(r, at) - product0);
    if (size > 1) setReal(z, at + 1, real(r, at + 1) - product1);
    if (size > 2) setReal(z, at + 2, real(r, at + 2) - product2);
  }
}

/** Row `row` of a block, times y. */
function blockRowTimes(size: i32, block: usize, row: i32, y0: f64, y1: f64, y2: f64): f64 {
  let sum = real(block, row * size) * y0;
  if (size > 1) sum += real(block, row * size + 1) * y1;
  if (size > 2) sum += real(block, row * size + 2) * y2;
  return sum;
}

function backwardRows(size: i32, first: i32, end: i32, factor: Factor, z: usize): f64 {
  const order = factor.order;
  const rowStart = factor.upperStart;
  const columns = factor.upperColumns;
  const upper = factor.upper;
  const inversePivots = factor.inversePivots;
  let sum: f64 = 0;
  for (let i = end - 1, row = factor.rows - end; i >= first; i--, row++) {
    const at = size * int(order, i);
    const inverse = blockAt(size, inversePivots, i);
    const y0 = real(z, at);
    const y1 = size > 1 ? real(z, at + 1) : 0;
    const y2 = size > 2 ? real(z, at + 2) : 0;
    const w0 = blockRowTimes(size, inverse, 0, y0, y1, y2);
    const w1 = size > 1 ? blockRowTimes(size, inverse, 1, y0, y1, y2) : 0;
    const w2 = size > 2 ? blockRowTimes(size, inverse, 2, y0, y1, y2) : 0;
    sum += size == 1 ? y0 * w0 : y0 * w0 + y1 * w1 + y2 * w2;
    rowProduct(size, true, int(rowStart, row), int(rowStart, row + 1), columns, upper, z);
    setReal(z, at, w0 - product0);
    if (size > 1) setReal(z, at + 1, w1 - product1);
    if (size > 2) setReal(z, at + 2, w2 - product2);
  }
  return sum;
}

/** y_i ← r_i − Σ L_ij y_j, left in z. */
export function forwardColor(
  share: i32,
  _shares: i32,
  bounds: usize,
  factor: Factor,
  r: usize,
  z: usize,
): void {
  const first = int(bounds, share);
  const end = int(bounds, share + 1);
  if (factor.size == 1) forwardRows(1, first, end, factor, r, z);
  else if (factor.size == 2) forwardRows(2, first, end, factor, r, z);
  else forwardRows(3, first, end, factor, r, z);
}

/** z_i ← D_i⁻¹ y_i − Σ L_jiᵀ z_j, in place. Returns Σ y_i · D_i⁻¹ y_i, which over all colours is r·z. */
export function backwardColor(share: i32, _shares: i32, bounds: usize, factor: Factor, z: usize): f64 {
  const first = int(bounds, share);
  const end = int(bounds, share + 1);
  if (factor.size == 1) return backwardRows(1, first, end, factor, z);
  if (factor.size == 2) return backwardRows(2, first, end, factor, z);
  return backwardRows(3, first, end, factor, z);
}
