// The inner loop of the sparse product and of both substitutions: one row of blocks times a vector.
// Blocks are 1×1, 2×2 or 3×3 and row-major, in double or (`single`) in single precision.
import { addProduct, int, laneSum, lookAhead, low, pair, real, realAddress, singleAddress } from './memory';

/** Component 2 of the last `blockRow`, since a function returns only two. Each thread has its own. */
export let thirdComponent: f64 = 0;

export function entry(single: bool, block: usize, index: i32): f64 {
  return single ? <f64>load<f32>(block + <usize>(4 * index)) : load<f64>(block + <usize>(8 * index));
}

export function entryPair(single: bool, block: usize, index: i32): v128 {
  return single
    ? f64x2.promote_low_f32x4(v128.load64_zero(block + <usize>(4 * index)))
    : v128.load(block + <usize>(8 * index));
}

function blockAddress(single: bool, size: i32, values: usize, index: i32): usize {
  return values + <usize>index * <usize>(size * size * (single ? 4 : 8));
}

/** Entries `index` and `index + 1` of a run, times their elements of x. */
function twoTerms(single: bool, columns: usize, values: usize, index: i32, x: usize): v128 {
  const first = v128.load64_zero(realAddress(x, int(columns, index)));
  const both = v128.load64_lane(realAddress(x, int(columns, index + 1)), first, 1);
  return f64x2.mul(entryPair(single, values, index), both);
}

function fourTerms(single: bool, columns: usize, values: usize, index: i32, x: usize): v128 {
  return f64x2.add(
    twoTerms(single, columns, values, index, x),
    twoTerms(single, columns, values, index + 2, x),
  );
}

/** Scalar rows are short, and a loop's own instructions would outnumber the arithmetic. So they go by 4, 2 and 1. */
export function scalarRow(single: bool, first: i32, end: i32, columns: usize, values: usize, x: usize): f64 {
  const count = end - first;
  let run = singleAddress(columns, first);
  let entries = blockAddress(single, 1, values, first);
  let lanes = f64x2.splat(0);
  lookAhead(entries);
  if (count >= 4) {
    let left = count;
    do {
      lanes = f64x2.add(lanes, fourTerms(single, run, entries, 0, x));
      run += 16;
      entries = blockAddress(single, 1, entries, 4);
      left -= 4;
    } while (left >= 4);
  }
  if (count & 2) {
    lanes = f64x2.add(lanes, twoTerms(single, run, entries, 0, x));
    run += 8;
    entries = blockAddress(single, 1, entries, 2);
  }
  let sum = laneSum(lanes);
  if (count & 1) sum += entry(single, entries, 0) * real(x, int(run, 0));
  return sum;
}

function laneSums(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

function planarRow(single: bool, first: i32, end: i32, columns: usize, values: usize, x: usize): v128 {
  let upper = f64x2.splat(0);
  let lower = f64x2.splat(0);
  lookAhead(blockAddress(single, 2, values, first));
  for (let e = first; e < end; e++) {
    const block = blockAddress(single, 2, values, e);
    const x01 = pair(x, 2 * int(columns, e));
    upper = addProduct(upper, entryPair(single, block, 0), x01);
    lower = addProduct(lower, entryPair(single, block, 2), x01);
  }
  return laneSums(upper, lower);
}

/** The nine entries go as four pairs and one: (00 01) (02 10) (11 12) (20 21) 22. */
function spatialRow(single: bool, first: i32, end: i32, columns: usize, values: usize, x: usize): v128 {
  let row0 = f64x2.splat(0);
  let straddle = f64x2.splat(0);
  let row1 = f64x2.splat(0);
  let row2 = f64x2.splat(0);
  let corner: f64 = 0;
  let block = blockAddress(single, 3, values, first);
  const last = singleAddress(columns, end);
  lookAhead(block);
  for (let column = singleAddress(columns, first); column != last; column += 4) {
    const node = realAddress(x, 3 * int(column, 0));
    const x01 = v128.load(node);
    // A substitution has just stored these as a pair and one. A load across both stores would stall.
    const x2 = v128.load64_zero(node, 16);
    const x12 = v128.shuffle<f64>(x01, x2, 1, 2);
    const x20 = v128.shuffle<f64>(x2, x01, 0, 2);
    row0 = addProduct(row0, entryPair(single, block, 0), x01);
    straddle = addProduct(straddle, entryPair(single, block, 2), x20);
    row1 = addProduct(row1, entryPair(single, block, 4), x12);
    row2 = addProduct(row2, entryPair(single, block, 6), x01);
    corner += entry(single, block, 8) * low(x2);
    block = blockAddress(single, 3, block, 1);
  }
  thirdComponent = laneSum(row2) + corner;
  return f64x2.add(laneSums(row0, row1), straddle);
}

/** Components 0 and 1 of Σ values[e] x[columns[e]] over first ≤ e < end, for blocks of size 2 or 3. */
export function blockRow(
  size: i32,
  single: bool,
  first: i32,
  end: i32,
  columns: usize,
  values: usize,
  x: usize,
): v128 {
  return size == 2
    ? planarRow(single, first, end, columns, values, x)
    : spatialRow(single, first, end, columns, values, x);
}
