// Scalar matrices with short rows, four rows at a time (sliced ELLPACK). Row by row, the bookkeeping of
// such a matrix takes more instructions than its arithmetic.
//
// A share's stream is a list of slices. A slice is a header, then steps of four columns and four values.
// Rows and columns are byte offsets into a vector. A spare lane repeats row 0 of its slice, with zeros.
import { addProduct, high, int, laneSum, lookAhead, low, pair, setPair } from './memory';

/** One share's rows, in the order that they are visited; the record that `SlicedRows` writes. */
@unmanaged
export class Slices {
  count: i32;
  /** Four rows of the source for each slice; −1 in a spare lane. */
  rows: usize;
  stream: usize;
}

export const MULTIPLY: i32 = 0;
export const FORWARD: i32 = 1;
export const BACKWARD: i32 = 2;

// A header has four rows, the bytes of its steps, whether it is regular, and in a backward sweep four
// inverse pivots. In a regular slice, as most are on a grid, the rows and each step's columns are consecutive.
export const STEP_BYTES_AT: usize = 16;
export const REGULAR_AT: usize = 20;
export const PIVOTS_AT: usize = 24;

export function headerBytes(operation: i32): usize {
  return operation == BACKWARD ? 56 : 24;
}

/** A matrix has double precision, and a factor single. */
export function stepBytes(operation: i32): usize {
  return operation == MULTIPLY ? 48 : 32;
}

export function slicesOf(table: usize, share: i32): Slices {
  return changetype<Slices>(<usize>int(table, share));
}

function gather(vector: usize, offsets: usize, lane: i32): v128 {
  const first = v128.load64_zero(vector + <usize>int(offsets, lane));
  return v128.load64_lane(vector + <usize>int(offsets, lane + 1), first, 1);
}

/** Lane 0 is written last, so that it overwrites the spare lanes. */
function scatter(vector: usize, offsets: usize, front: v128, back: v128): void {
  store<f64>(vector + <usize>int(offsets, 3), high(back));
  store<f64>(vector + <usize>int(offsets, 2), low(back));
  store<f64>(vector + <usize>int(offsets, 1), high(front));
  store<f64>(vector + <usize>int(offsets, 0), low(front));
}

function valuePair(operation: i32, step: usize, lane: i32): v128 {
  return operation == MULTIPLY
    ? v128.load(step + <usize>(16 + 8 * lane))
    : f64x2.promote_low_f32x4(v128.load64_zero(step + <usize>(16 + 4 * lane)));
}

/** One slice of y ← A x, with plain loads in place of gathers. Returns its part of x·y. */
function multiplyRegular(header: usize, end: usize, x: usize, y: usize): v128 {
  let front = f64x2.splat(0);
  let back = f64x2.splat(0);
  for (let step = header + headerBytes(MULTIPLY); step != end; step += stepBytes(MULTIPLY)) {
    const run = x + <usize>int(step, 0);
    front = addProduct(front, valuePair(MULTIPLY, step, 0), pair(run, 0));
    back = addProduct(back, valuePair(MULTIPLY, step, 2), pair(run, 2));
  }
  const row = <usize>int(header, 0);
  setPair(y + row, 0, front);
  setPair(y + row, 2, back);
  return addProduct(f64x2.mul(front, pair(x + row, 0)), back, pair(x + row, 2));
}

/** With s = Σ value · x[column]:  y ← s,  or x ← y − s,  or x ← pivot · x − s. Returns the fused dot product. */
function visit(operation: i32, slices: Slices, x: usize, y: usize): f64 {
  let sum = f64x2.splat(0);
  let header = slices.stream;
  for (let left = slices.count; left > 0; left--) {
    let front = f64x2.splat(0);
    let back = f64x2.splat(0);
    lookAhead(header);
    let step = header + headerBytes(operation);
    const end = step + load<usize>(header, STEP_BYTES_AT);
    if (operation == MULTIPLY && load<bool>(header, REGULAR_AT)) {
      sum = f64x2.add(sum, multiplyRegular(header, end, x, y));
      header = end;
      continue;
    }
    for (; step != end; step += stepBytes(operation)) {
      front = addProduct(front, valuePair(operation, step, 0), gather(x, step, 0));
      back = addProduct(back, valuePair(operation, step, 2), gather(x, step, 2));
    }
    const ownFront = gather(operation == FORWARD ? y : x, header, 0);
    const ownBack = gather(operation == FORWARD ? y : x, header, 2);
    if (operation == MULTIPLY) {
      sum = f64x2.add(sum, addProduct(f64x2.mul(front, ownFront), back, ownBack));
      scatter(y, header, front, back);
    } else if (operation == FORWARD) {
      scatter(x, header, f64x2.sub(ownFront, front), f64x2.sub(ownBack, back));
    } else {
      const scaledFront = f64x2.mul(v128.load(header, PIVOTS_AT), ownFront);
      const scaledBack = f64x2.mul(v128.load(header, PIVOTS_AT + 16), ownBack);
      sum = f64x2.add(sum, addProduct(f64x2.mul(scaledFront, ownFront), scaledBack, ownBack));
      scatter(x, header, f64x2.sub(scaledFront, front), f64x2.sub(scaledBack, back));
    }
    header = step;
  }
  return laneSum(sum);
}

/** y ← A x. Returns x·y. `table` holds the address of each share's `Slices`. */
export function multiplySlices(share: i32, _shares: i32, table: usize, x: usize, y: usize): f64 {
  return visit(MULTIPLY, slicesOf(table, share), x, y);
}

/** As `forwardColor`. */
export function forwardSlices(share: i32, _shares: i32, table: usize, r: usize, z: usize): void {
  visit(FORWARD, slicesOf(table, share), z, r);
}

/** As `backwardColor`. */
export function backwardSlices(share: i32, _shares: i32, table: usize, z: usize): f64 {
  return visit(BACKWARD, slicesOf(table, share), z, 0);
}

/** Both sweeps of the last colour, between which no share needs another. */
export function turnSlices(share: i32, _shares: i32, down: usize, up: usize, r: usize, z: usize): f64 {
  visit(FORWARD, slicesOf(down, share), z, r);
  return visit(BACKWARD, slicesOf(up, share), z, 0);
}
