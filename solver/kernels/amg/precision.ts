// Between the solver's double-precision vectors and the cycle's single-precision ones. They go by groups: a node of
// three unknowns, which is padded to four lanes, or else any four unknowns, the last ones reaching into the padding.
import { addProduct, laneSum, low, pair, realAddress, setPair, setReal, shareStart } from '../memory';
import { nodeAt } from './lanes';

function groupStart(rows: i32, size: i32, share: i32, shares: i32): i32 {
  return shareStart(size == 3 ? rows : (rows * size + 3) >> 2, share, shares);
}

function narrowGroups(width: i32, first: i32, end: i32, scale: f64, from: usize, to: usize): void {
  const scales = f64x2.splat(scale);
  for (let group = first; group < end; group++) {
    const at = realAddress(from, width * group);
    const front = f32x4.demote_f64x2_zero(f64x2.mul(scales, pair(at, 0)));
    const back = f32x4.demote_f64x2_zero(
      f64x2.mul(scales, width == 3 ? v128.load64_zero(at, 16) : pair(at, 2)),
    );
    v128.store(nodeAt(3, to, group), v128.shuffle<f64>(front, back, 0, 2));
  }
}

/** to ← scale · from, on `rows` nodes of `size` unknowns. */
export function narrowVector(
  share: i32,
  shares: i32,
  rows: i32,
  size: i32,
  scale: f64,
  from: usize,
  to: usize,
): void {
  const first = groupStart(rows, size, share, shares);
  const end = groupStart(rows, size, share + 1, shares);
  if (size == 3) narrowGroups(3, first, end, scale, from, to);
  else narrowGroups(4, first, end, scale, from, to);
}

function widenGroups(width: i32, first: i32, end: i32, scale: f64, from: usize, r: usize, z: usize): f64 {
  const scales = f64x2.splat(scale);
  let fronts = f64x2.splat(0);
  let backs = fronts;
  for (let group = first; group < end; group++) {
    const lanes = nodeAt(3, from, group);
    const at = width * group;
    const front = f64x2.mul(scales, f64x2.promote_low_f32x4(v128.load64_zero(lanes)));
    const rest = width == 3 ? v128.load32_zero(lanes, 8) : v128.load64_zero(lanes, 8);
    const back = f64x2.mul(scales, f64x2.promote_low_f32x4(rest));
    setPair(z, at, front);
    if (width == 3) setReal(z, at + 2, low(back));
    else setPair(z, at + 2, back);
    fronts = addProduct(fronts, front, pair(r, at));
    backs = addProduct(backs, back, width == 3 ? v128.load64_zero(realAddress(r, at + 2)) : pair(r, at + 2));
  }
  return laneSum(f64x2.add(fronts, backs));
}

/** z ← scale · from. Returns r·z. */
export function widenVector(
  share: i32,
  shares: i32,
  rows: i32,
  size: i32,
  scale: f64,
  from: usize,
  r: usize,
  z: usize,
): f64 {
  const first = groupStart(rows, size, share, shares);
  const end = groupStart(rows, size, share + 1, shares);
  if (size == 3) return widenGroups(3, first, end, scale, from, r, z);
  return widenGroups(4, first, end, scale, from, r, z);
}
