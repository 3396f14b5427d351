// Vectors between a level and its aggregates. Rotation k turns axis k towards axis k + 1, as in
// solver/sparse/rigid-modes.ts. In 2D an aggregate is (x, y, rotation), and in 3D two nodes: translations, then rotations.
import { int, shareStart, singleAddress } from '../memory';
import { Interpolation, SLOTS, weightsAt } from './interpolation';
import { addLanes, loadLanes, nodeAt, setSingle, single, storeLanes } from './lanes';

function nextAxis(lanes: v128): v128 {
  return v128.shuffle<f32>(lanes, lanes, 1, 2, 0, 3);
}

/** The displacement at `arm` from the centre of the rotations `turn`. */
function turned(arm: v128, turn: v128): v128 {
  const along = f32x4.mul(arm, turn);
  return f32x4.sub(v128.shuffle<f32>(along, along, 2, 0, 1, 3), f32x4.mul(nextAxis(arm), turn));
}

/** The transpose of `turned`. */
function moment(arm: v128, force: v128): v128 {
  return f32x4.sub(f32x4.mul(arm, nextAxis(force)), f32x4.mul(nextAxis(arm), force));
}

function unknownsAt(size: i32, vector: usize, node: i32): usize {
  return size == 6 ? nodeAt(3, vector, 2 * node) : nodeAt(size, vector, node);
}

function restrictRows(
  translations: i32,
  size: i32,
  first: i32,
  end: i32,
  interpolation: Interpolation,
  fine: usize,
  coarse: usize,
): void {
  const sources = interpolation.sources;
  const weights = interpolation.weights;
  const points = interpolation.points;
  const zero = f32x4.splat(0);
  for (let row = first; row < end; row++) {
    const centre = translations > 1 ? v128.load(nodeAt(3, interpolation.centres, row)) : zero;
    let forces = zero;
    let moments = zero;
    const last = int(interpolation.sourceStart, row + 1);
    for (let source = int(interpolation.sourceStart, row); source < last; source++) {
      const slot = int(sources, source);
      const node = <i32>(<u32>slot / <u32>SLOTS);
      const weight = loadLanes(size, weightsAt(translations, weights, slot));
      const force = f32x4.mul(weight, loadLanes(size, unknownsAt(size, fine, node)));
      forces = f32x4.add(forces, force);
      if (translations == 1) continue;
      moments = f32x4.add(moments, moment(f32x4.sub(v128.load(nodeAt(3, points, node)), centre), force));
      if (size == 6) moments = addLanes(moments, weight, v128.load(unknownsAt(6, fine, node), 16));
    }
    if (translations == 1) storeLanes(1, nodeAt(1, coarse, row), forces);
    else if (translations == 2)
      v128.store(nodeAt(3, coarse, row), f32x4.add(forces, v128.shuffle<f32>(moments, zero, 4, 4, 0, 4)));
    else {
      v128.store(unknownsAt(6, coarse, row), forces);
      v128.store(unknownsAt(6, coarse, row), moments, 16);
    }
  }
}

/** coarse ← Pᵀ fine, where a fine node has `size` unknowns. */
export function restrictToAggregates(
  share: i32,
  shares: i32,
  interpolation: Interpolation,
  translations: i32,
  size: i32,
  fine: usize,
  coarse: usize,
): void {
  const first = shareStart(interpolation.coarseRows, share, shares);
  const end = shareStart(interpolation.coarseRows, share + 1, shares);
  if (size == 1) restrictRows(1, 1, first, end, interpolation, fine, coarse);
  else if (size == 2) restrictRows(2, 2, first, end, interpolation, fine, coarse);
  else if (size == 6) restrictRows(3, 6, first, end, interpolation, fine, coarse);
  else if (translations == 2) restrictRows(2, 3, first, end, interpolation, fine, coarse);
  else restrictRows(3, 3, first, end, interpolation, fine, coarse);
}

function prolongRows(
  translations: i32,
  size: i32,
  first: i32,
  end: i32,
  interpolation: Interpolation,
  coarse: usize,
  fine: usize,
): void {
  const targets = interpolation.targets;
  const weights = interpolation.weights;
  const centres = interpolation.centres;
  for (let node = first; node < end; node++) {
    const at = unknownsAt(size, fine, node);
    const point = v128.load(nodeAt(3, interpolation.points, node));
    let moves = loadLanes(size, at);
    let turns = f32x4.splat(0);
    for (let slot = SLOTS * node; slot < SLOTS * (node + 1); slot++) {
      // An unused slot has no weight, and reading aggregate 0 for it is cheaper than a branch.
      const target = int(targets, slot) & ~(int(targets, slot) >> 31);
      const weight = loadLanes(size, weightsAt(translations, weights, slot));
      const from = unknownsAt(translations == 2 ? 3 : 6, coarse, target);
      const turn = translations == 2 ? v128.load32_zero(from, 8) : v128.load(from, 16);
      const arm = f32x4.sub(point, v128.load(nodeAt(3, centres, target)));
      const motion = f32x4.add(v128.load(from), turned(arm, turn));
      if (size == 6) turns = addLanes(turns, weight, turn);
      moves = addLanes(moves, weight, motion);
    }
    storeLanes(size, at, moves);
    if (size == 6) v128.store(at, f32x4.add(v128.load(at, 16), turns), 16);
  }
}

/** A scalar's four slots fill one register. */
function prolongScalars(
  first: i32,
  end: i32,
  interpolation: Interpolation,
  coarse: usize,
  fine: usize,
): void {
  const targets = interpolation.targets;
  const weights = interpolation.weights;
  for (let node = first; node < end; node++) {
    const offsets = i32x4.shl(
      i32x4.max_s(v128.load(singleAddress(targets, SLOTS * node)), i32x4.splat(0)),
      2,
    );
    let motions = v128.load32_zero(coarse + <usize>i32x4.extract_lane(offsets, 0));
    motions = v128.load32_lane(coarse + <usize>i32x4.extract_lane(offsets, 1), motions, 1);
    motions = v128.load32_lane(coarse + <usize>i32x4.extract_lane(offsets, 2), motions, 2);
    motions = v128.load32_lane(coarse + <usize>i32x4.extract_lane(offsets, 3), motions, 3);
    const four = f32x4.mul(motions, v128.load(singleAddress(weights, SLOTS * node)));
    const two = f32x4.add(four, v128.shuffle<f32>(four, four, 2, 3, 2, 3));
    setSingle(fine, node, single(fine, node) + f32x4.extract_lane(two, 0) + f32x4.extract_lane(two, 1));
  }
}

/** fine ← fine + P coarse, on `rows` nodes of `size` unknowns. */
export function prolongFromAggregates(
  share: i32,
  shares: i32,
  interpolation: Interpolation,
  translations: i32,
  size: i32,
  rows: i32,
  coarse: usize,
  fine: usize,
): void {
  const first = shareStart(rows, share, shares);
  const end = shareStart(rows, share + 1, shares);
  if (size == 1) prolongScalars(first, end, interpolation, coarse, fine);
  else if (size == 2) prolongRows(2, 2, first, end, interpolation, coarse, fine);
  else if (size == 6) prolongRows(3, 6, first, end, interpolation, coarse, fine);
  else if (translations == 2) prolongRows(2, 3, first, end, interpolation, coarse, fine);
  else prolongRows(3, 3, first, end, interpolation, coarse, fine);
}
