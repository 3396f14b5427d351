// What the dense, supernodal and envelope loops share. None of it reads or writes past an odd length.
import { addProduct, addReal, laneSum, pair, real, setPair } from './memory';

/** y ← y + α x */
export function addMultiple(length: i32, alpha: f64, x: usize, y: usize): void {
  const alphas = f64x2.splat(alpha);
  let i = 0;
  for (; i + 1 < length; i += 2) setPair(y, i, addProduct(pair(y, i), alphas, pair(x, i)));
  if (i < length) addReal(y, i, alpha * real(x, i));
}

/** x·y, where the entries of y are `yStep` apart. */
export function innerProduct(length: i32, x: usize, y: usize, yStep: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; yStep == 1 && i + 3 < length; i += 4) {
    even = addProduct(even, pair(x, i), pair(y, i));
    odd = addProduct(odd, pair(x, i + 2), pair(y, i + 2));
  }
  let sum = laneSum(f64x2.add(even, odd));
  for (; i < length; i++) sum += real(x, i) * real(y, i * yStep);
  return sum;
}

/** Where a share's columns of a lower triangle begin, so that all have equal areas. A multiple of four. */
export function triangleStart(size: i32, share: i32, shares: i32): i32 {
  return share == shares ? size : (<i32>(size * (1 - sqrt(1 - <f64>share / shares)))) & ~3;
}
