// The hyperbolic rotation (r, s) ← (r − μ s, s − μ r) / c, with c = √(1 − μ²). The new s is computed from
// the new r, as c s − μ r, which is the same number with less rounding when |μ| is near 1.
import { low, pair, real, realAddress, setPair, setReal, shareStart } from './memory';

/** Rotates entries i and i + 1 of r and s, or with `single` entry i alone. */
function rotate(r: usize, s: usize, i: i32, mu: v128, c: v128, inverse: v128, single: bool): void {
  const oldR = single ? f64x2.splat(real(r, i)) : pair(r, i);
  const oldS = single ? f64x2.splat(real(s, i)) : pair(s, i);
  const newR = f64x2.mul(inverse, f64x2.sub(oldR, f64x2.mul(mu, oldS)));
  const newS = f64x2.sub(f64x2.mul(c, oldS), f64x2.mul(mu, newR));
  if (single) {
    setReal(r, i, low(newR));
    setReal(s, i, low(newS));
  } else {
    setPair(r, i, newR);
    setPair(s, i, newS);
  }
}

function cosine(mu: v128): v128 {
  const ones = f64x2.splat(1);
  return f64x2.sqrt(f64x2.mul(f64x2.sub(ones, mu), f64x2.add(ones, mu)));
}

/** A share's first pair, such that all shares have as many entries. A column then seldom changes cores. */
function firstPair(count: i32, length: i32, share: i32, shares: i32): i32 {
  if (share == shares) return count;
  const longest = <f64>length;
  const twiceAll = <f64>count * (2 * longest - <f64>count);
  return <i32>(longest - sqrt<f64>(longest * longest - (twiceAll * <f64>share) / <f64>shares));
}

// prettier-ignore
/**
 * Rotates `count` disjoint pairs of columns, so that the first entry of each s vanishes. Pair t begins at
 * t · rStep and t · sStep, has length − t entries, and leaves its μ in mu[t]. Returns how many have |μ| ≥ 1.
 */
export function rotateColumns(
  share: i32, shares: i32, count: i32, length: i32, r: usize, rStep: i32, s: usize, sStep: i32, mu: usize,
): f64 {
  let faults: f64 = 0;
  const end = firstPair(count, length, share + 1, shares);
  for (let t = firstPair(count, length, share, shares); t < end; t++) {
    const x = realAddress(r, t * rStep);
    const y = realAddress(s, t * sStep);
    const ratio = real(y, 0) / real(x, 0);
    setReal(mu, t, ratio);
    if (ratio == 0) continue;
    if (!(abs(ratio) < 1)) faults += 1;
    const ratios = f64x2.splat(ratio);
    const c = cosine(ratios);
    const inverse = f64x2.div(f64x2.splat(1), c);
    let i = 0;
    for (; i + 1 < length - t; i += 2) rotate(x, y, i, ratios, c, inverse, false);
    if (i < length - t) rotate(x, y, i, ratios, c, inverse, true);
  }
  return faults;
}

/** Rotates each (rᵢ, sᵢ) by its own μᵢ. */
export function rotateEntries(share: i32, shares: i32, count: i32, mu: usize, r: usize, s: usize): void {
  for (
    let i = shareStart(count, share, shares), end = shareStart(count, share + 1, shares);
    i < end;
    i += 2
  ) {
    const single = i + 1 == end;
    const ratios = single ? f64x2.splat(real(mu, i)) : pair(mu, i);
    const c = cosine(ratios);
    rotate(r, s, i, ratios, c, f64x2.div(f64x2.splat(1), c), single);
  }
}
