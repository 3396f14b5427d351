// Writes the streams that `slices.ts` describes.
import { int, real } from './memory';
import {
  BACKWARD,
  FORWARD,
  headerBytes,
  MULTIPLY,
  PIVOTS_AT,
  REGULAR_AT,
  Slices,
  slicesOf,
  STEP_BYTES_AT,
  stepBytes,
} from './slices';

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

function areConsecutive(offsets: usize): bool {
  return i32x4.all_true(
    i32x4.eq(v128.load(offsets), i32x4.add(i32x4.splat(int(offsets, 0)), i32x4(0, 8, 16, 24))),
  );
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
    let regular = operation == MULTIPLY && areConsecutive(header);
    for (let step = first; regular && step != end; step += size) regular = areConsecutive(step);
    store<bool>(header, regular, REGULAR_AT);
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
