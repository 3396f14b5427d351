// The inner loop of the sparse product and of both substitutions: one row of blocks times a vector.
// Blocks are 1×1, 2×2 or 3×3 and row-major, in double or (`single`) in single precision.
import { addProduct, high, int, laneSum, low, pair, real, realAddress } from './memory';

// The three components of the last `rowProduct`. Globals belong to one thread's instance.
export let product0: f64 = 0;
export let product1: f64 = 0;
export let product2: f64 = 0;

function entry(single: bool, block: usize, index: i32): f64 {
  return single ? <f64>load<f32>(block + <usize>(4 * index)) : load<f64>(block + <usize>(8 * index));
}

function entryPair(single: bool, block: usize, index: i32): v128 {
  return single
    ? f64x2.promote_low_f32x4(v128.load64_zero(block + <usize>(4 * index)))
    : v128.load(block + <usize>(8 * index));
}

function blockAddress(single: bool, size: i32, values: usize, index: i32): usize {
  return values + <usize>index * <usize>(size * size * (single ? 4 : 8));
}

function scalarRow(single: bool, first: i32, end: i32, columns: usize, values: usize, x: usize): void {
  let sum: f64 = 0;
  for (let e = first; e < end; e++) sum += entry(single, values, e) * real(x, int(columns, e));
  product0 = sum;
}

function planarRow(single: bool, first: i32, end: i32, columns: usize, values: usize, x: usize): void {
  let upper = f64x2.splat(0);
  let lower = f64x2.splat(0);
  for (let e = first; e < end; e++) {
    const block = blockAddress(single, 2, values, e);
    const x01 = pair(x, 2 * int(columns, e));
    upper = addProduct(upper, entryPair(single, block, 0), x01);
    lower = addProduct(lower, entryPair(single, block, 2), x01);
  }
  product0 = laneSum(upper);
  product1 = laneSum(lower);
}

/** The nine entries go as four pairs and one: (00 01) (02 10) (11 12) (20 21) 22. */
function spatialRow(single: bool, first: i32, end: i32, columns: usize, values: usize, x: usize): void {
  let row0 = f64x2.splat(0);
  let straddle = f64x2.splat(0);
  let row1 = f64x2.splat(0);
  let row2 = f64x2.splat(0);
  let corner: f64 = 0;
  for (let e = first; e < end; e++) {
    const block = blockAddress(single, 3, values, e);
    const node = realAddress(x, 3 * int(columns, e));
    const x01 = v128.load(node);
    const x12 = v128.load(node, 8);
    const x20 = v128.shuffle<f64>(x12, x01, 1, 2);
    row0 = addProduct(row0, entryPair(single, block, 0), x01);
    straddle = addProduct(straddle, entryPair(single, block, 2), x20);
    row1 = addProduct(row1, entryPair(single, block, 4), x12);
    row2 = addProduct(row2, entryPair(single, block, 6), x01);
    corner += entry(single, block, 8) * low(x20);
  }
  product0 = laneSum(row0) + low(straddle);
  product1 = laneSum(row1) + high(straddle);
  product2 = laneSum(row2) + corner;
}

/** product ← Σ values[e] x[columns[e]] over first ≤ e < end. */
export function rowProduct(
  size: i32,
  single: bool,
  first: i32,
  end: i32,
  columns: usize,
  values: usize,
  x: usize,
): void {
  if (size == 1) scalarRow(single, first, end, columns, values, x);
  else if (size == 2) planarRow(single, first, end, columns, values, x);
  else spatialRow(single, first, end, columns, values, x);
}
