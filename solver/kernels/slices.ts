// Scalar matrices with short rows, four rows at a time (sliced ELLPACK). Row by row, the bookkeeping of
// such a matrix takes more instructions than its arithmetic.
//
// A share's stream is a list of slices. A slice is a header, then steps of four columns and four values.
// Rows and columns are byte offsets into a vector. A spare lane repeats row 0 of its slice, with zeros.
import { addProduct, high, int, laneSum, low, real } from './memory';

/** One share's rows, in the order that they are visited; the record that `SlicedRows` writes. */
@unmanaged
export class Slices {
  count: i32;
  /** Four rows of the source for each slice; −1 in a spare lane. */
  rows: usize;
  stream: usize;
}

const MULTIPLY: i32 = 0;
const FORWARD: i32 = 1;
const BACKWARD: i32 = 2;

// A header has four rows, then the bytes of its steps, then in a backward sweep four inverse pivots.
const STEP_BYTES_AT: usize = 16;
const PIVOTS_AT: usize = 20;

function headerBytes(operation: i32): usize {
  return operation == BACKWARD ? 52 : 20;
}

/** A matrix has double precision, and a factor single. */
function stepBytes(operation: i32): usize {
  return operation == MULTIPLY ? 48 : 32;
}

function slicesOf(table: usize, share: i32): Slices {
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

/** With s = Σ value · x[column]:  y ← s,  or x ← y − s,  or x ← pivot · x − s. Returns the fused dot product. */
function visit(operation: i32, slices: Slices, x: usize, y: usize): f64 {
  let sum = f64x2.splat(0);
  let header = slices.stream;
  for (let left = slices.count; left > 0; left--) {
    let front = f64x2.splat(0);
    let back = f64x2.splat(0);
    let step = header + headerBytes(operation);
    for (const end = step + load<usize>(header, STEP_BYTES_AT); step != end; step += stepBytes(operation)) {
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

/** Compressed rows to copy from; the record that `SlicedRows` writes. */
@unmanaged
export class SliceSource {
  operation: i32;
  rows: i32;
  rowStart: usize;
  columns: usize;
  values: usize;
  /** For a factor: the node and the inverse pivot at each position. Lᵀ has its rows in reverse. */
  order: usize;
  inversePivots: usize;
}

function pack(operation: i32, slices: Slices, source: SliceSource): void {
  const size = stepBytes(operation);
  let header = slices.stream;
  for (let slice = 0; slice < slices.count; slice++) {
    const first = header + headerBytes(operation);
    let end = first;
    for (let lane: usize = 0; lane < 4; lane++) {
      const row = int(slices.rows, 4 * slice + <i32>lane);
      const position = operation == BACKWARD ? source.rows - 1 - row : row;
      if (operation == BACKWARD)
        store<f64>(header + 8 * lane, row < 0 ? 0 : real(source.inversePivots, position), PIVOTS_AT);
      store<i32>(
        header + 4 * lane,
        row < 0 ? int(header, 0) : 8 * (operation == MULTIPLY ? row : int(source.order, position)),
      );
      if (row < 0) continue;
      let step = first;
      for (let e = int(source.rowStart, row), last = int(source.rowStart, row + 1); e < last; e++) {
        const value =
          operation == MULTIPLY ? real(source.values, e) : <f64>load<f32>(source.values + <usize>(4 * e));
        if (value == 0) continue;
        const column = 8 * int(source.columns, e);
        if (step == end) {
          // A new step: its other lanes read this column, whose value is ready, and multiply it by zero.
          v128.store(step, i32x4.splat(column));
          v128.store(step, i32x4.splat(0), 16);
          if (operation == MULTIPLY) v128.store(step, i32x4.splat(0), 32);
          end += size;
        }
        store<i32>(step + 4 * lane, column);
        if (operation == MULTIPLY) store<f64>(step + 8 * lane, value, 16);
        else store<f32>(step + 4 * lane, <f32>value, 16);
        step += size;
      }
    }
    store<usize>(header, end - first, STEP_BYTES_AT);
    header = end;
  }
}

/** Writes a share's stream from the source's current values, and leaves out its zeros. */
export function packSlices(share: i32, _shares: i32, table: usize, source: SliceSource): void {
  const slices = slicesOf(table, share);
  if (source.operation == MULTIPLY) pack(MULTIPLY, slices, source);
  else if (source.operation == FORWARD) pack(FORWARD, slices, source);
  else pack(BACKWARD, slices, source);
}
