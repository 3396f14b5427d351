// The two sweeps of z ← (I + L)⁻ᵀ D⁻¹ (I + L)⁻¹ r, one colour at a time.
import { blockRow, scalarRow, thirdComponent } from './block-row';
import { Factor } from './incomplete-factor';
import { blockAt } from './matrix';
import { addProduct, int, laneSum, pair, real, setPair, setReal } from './memory';

function forwardRows(size: i32, first: i32, end: i32, factor: Factor, r: usize, z: usize): void {
  const order = factor.order;
  const rowStart = factor.lowerStart;
  const columns = factor.lowerColumns;
  const lower = factor.lower;
  let from = int(rowStart, first);
  for (let i = first; i < end; i++) {
    const to = int(rowStart, i + 1);
    if (size == 1) {
      const product = scalarRow(true, from, to, columns, lower, z);
      const at = int(order, i);
      setReal(z, at, real(r, at) - product);
    } else {
      const product = blockRow(size, true, from, to, columns, lower, z);
      const at = size * int(order, i);
      if (size == 3) setReal(z, at + 2, real(r, at + 2) - thirdComponent);
      setPair(z, at, f64x2.sub(pair(r, at), product));
    }
    from = to;
  }
}

function backwardRows(size: i32, first: i32, end: i32, factor: Factor, z: usize): f64 {
  const order = factor.order;
  const columns = factor.upperColumns;
  const upper = factor.upper;
  const inversePivots = factor.inversePivots;
  let rowStart = factor.upperStart + <usize>(4 * (factor.rows - end));
  let from = int(rowStart, 0);
  let sum: f64 = 0;
  for (let i = end - 1; i >= first; i--) {
    rowStart += 4;
    const to = int(rowStart, 0);
    if (size == 1) {
      const product = scalarRow(true, from, to, columns, upper, z);
      const at = int(order, i);
      const y = real(z, at);
      const w = real(inversePivots, i) * y;
      sum += y * w;
      setReal(z, at, w - product);
    } else {
      const product = blockRow(size, true, from, to, columns, upper, z);
      const at = size * int(order, i);
      // D⁻¹ is symmetric, so its rows serve as its columns.
      const inverse = blockAt(size, inversePivots, i);
      const y = pair(z, at);
      let w = addProduct(
        f64x2.mul(pair(inverse, 0), f64x2.splat(real(z, at))),
        pair(inverse, size),
        f64x2.splat(real(z, at + 1)),
      );
      if (size == 3) {
        const y2 = real(z, at + 2);
        const w2 = laneSum(f64x2.mul(pair(inverse, 6), y)) + real(inverse, 8) * y2;
        w = addProduct(w, pair(inverse, 6), f64x2.splat(y2));
        sum += y2 * w2;
        setReal(z, at + 2, w2 - thirdComponent);
      }
      sum += laneSum(f64x2.mul(y, w));
      setPair(z, at, f64x2.sub(w, product));
    }
    from = to;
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
