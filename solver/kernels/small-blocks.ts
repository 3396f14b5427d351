// Arithmetic on one row-major block of size 1, 2 or 3.
import { addProduct, pair, real, realAddress, setPair, setReal, singleAddress } from './memory';

/** One row of C ← A B, or with `subtract` of C ← C − A B. */
function productRow(size: i32, subtract: bool, c: usize, a: usize, b: usize): void {
  if (size == 1) {
    const only = real(a, 0) * real(b, 0);
    setReal(c, 0, subtract ? real(c, 0) - only : only);
    return;
  }
  let front = addProduct(
    f64x2.mul(f64x2.splat(real(a, 0)), pair(b, 0)),
    f64x2.splat(real(a, 1)),
    pair(b, size),
  );
  if (size == 3) {
    front = addProduct(front, f64x2.splat(real(a, 2)), pair(b, 6));
    const last = real(a, 0) * real(b, 2) + real(a, 1) * real(b, 5) + real(a, 2) * real(b, 8);
    setReal(c, 2, subtract ? real(c, 2) - last : last);
  }
  setPair(c, 0, subtract ? f64x2.sub(pair(c, 0), front) : front);
}

function product(size: i32, subtract: bool, c: usize, a: usize, b: usize): void {
  productRow(size, subtract, c, a, b);
  if (size > 1) productRow(size, subtract, realAddress(c, size), realAddress(a, size), b);
  if (size > 2) productRow(size, subtract, realAddress(c, 6), realAddress(a, 6), b);
}

/** C ← A B. */
export function setProduct(size: i32, c: usize, a: usize, b: usize): void {
  product(size, false, c, a, b);
}

/** C ← C − A B. */
export function subtractProduct(size: i32, c: usize, a: usize, b: usize): void {
  product(size, true, c, a, b);
}

function widenPair(to: usize, from: usize, index: i32): void {
  setPair(to, index, f64x2.promote_low_f32x4(v128.load64_zero(singleAddress(from, index))));
}

/** Copies a single-precision block to a double-precision one. */
export function widen(size: i32, to: usize, from: usize): void {
  if (size > 1) {
    widenPair(to, from, 0);
    widenPair(to, from, 2);
  }
  if (size > 2) {
    widenPair(to, from, 4);
    widenPair(to, from, 6);
  }
  const last = size * size - 1;
  if (size != 2) setReal(to, last, <f64>load<f32>(singleAddress(from, last)));
}

function narrowPair(to: usize, from: usize, index: i32): void {
  v128.store64_lane(singleAddress(to, index), f32x4.demote_f64x2_zero(pair(from, index)), 0);
}

/** Rounds a double-precision block to a single-precision one. */
export function narrow(size: i32, to: usize, from: usize): void {
  if (size > 1) {
    narrowPair(to, from, 0);
    narrowPair(to, from, 2);
  }
  if (size > 2) {
    narrowPair(to, from, 4);
    narrowPair(to, from, 6);
  }
  const last = size * size - 1;
  if (size != 2) store<f32>(singleAddress(to, last), <f32>real(from, last));
}

function columnToRow(size: i32, to: usize, from: usize, i: i32): void {
  setReal(to, i * size, real(from, i));
  if (size > 1) setReal(to, i * size + 1, real(from, size + i));
  if (size > 2) setReal(to, i * size + 2, real(from, 6 + i));
}

export function transpose(size: i32, to: usize, from: usize): void {
  columnToRow(size, to, from, 0);
  if (size > 1) columnToRow(size, to, from, 1);
  if (size > 2) columnToRow(size, to, from, 2);
}

/**
 * inverse ← A⁻¹ through A = L D Lᵀ, from A's lower triangle. Fails, and returns false, unless each
 * pivot exceeds `margin` times the same diagonal entry of `scale`.
 */
export function invertPositive(size: i32, inverse: usize, a: usize, scale: usize, margin: f64): bool {
  const d0 = real(a, 0);
  if (!(d0 > margin * real(scale, 0))) return false;
  if (size == 1) {
    setReal(inverse, 0, 1 / d0);
    return true;
  }
  const l10 = real(a, size) / d0;
  const d1 = real(a, size + 1) - l10 * l10 * d0;
  if (!(d1 > margin * real(scale, size + 1))) return false;
  let i00 = 1 / d0 + (l10 * l10) / d1;
  let i10 = -l10 / d1;
  let i11 = 1 / d1;
  if (size == 3) {
    const l20 = real(a, 6) / d0;
    const l21 = (real(a, 7) - l20 * l10 * d0) / d1;
    const d2 = real(a, 8) - l20 * l20 * d0 - l21 * l21 * d1;
    if (!(d2 > margin * real(scale, 8))) return false;
    // The last row of L⁻¹ is (m, −l21, 1).
    const m = l10 * l21 - l20;
    const i22 = 1 / d2;
    i00 += m * m * i22;
    i10 -= m * l21 * i22;
    i11 += l21 * l21 * i22;
    setReal(inverse, 2, m * i22);
    setReal(inverse, 6, m * i22);
    setReal(inverse, 5, -l21 * i22);
    setReal(inverse, 7, -l21 * i22);
    setReal(inverse, 8, i22);
  }
  setReal(inverse, 0, i00);
  setReal(inverse, 1, i10);
  setReal(inverse, size, i10);
  setReal(inverse, size + 1, i11);
  return true;
}
