import { blockRow, scalarRow, thirdComponent } from './block-row';
import { addReal, byte, int, laneSum, pair, real, realAddress, setPair, setReal, shareStart } from './memory';

/** Block compressed rows with sorted columns; the record that `BlockMatrix` writes. */
@unmanaged
export class Matrix {
  rows: i32;
  size: i32;
  rowStart: usize;
  columns: usize;
  /** The entry of each row's diagonal block. */
  diagonal: usize;
  values: usize;
}

export function blockAt(size: i32, values: usize, entry: i32): usize {
  return realAddress(values, entry * size * size);
}

function multiplyRows(size: i32, first: i32, end: i32, matrix: Matrix, x: usize, y: usize): f64 {
  const rowStart = matrix.rowStart;
  const columns = matrix.columns;
  const values = matrix.values;
  let sum: f64 = 0;
  let from = int(rowStart, first);
  for (let row = first; row < end; row++) {
    const to = int(rowStart, row + 1);
    const at = size * row;
    if (size == 1) {
      const product = scalarRow(false, from, to, columns, values, x);
      sum += product * real(x, at);
      setReal(y, at, product);
    } else {
      const product = blockRow(size, false, from, to, columns, values, x);
      sum += laneSum(f64x2.mul(product, pair(x, at)));
      if (size == 3) sum += thirdComponent * real(x, at + 2);
      if (size == 3) setReal(y, at + 2, thirdComponent);
      setPair(y, at, product);
    }
    from = to;
  }
  return sum;
}

/** y ← A x. Returns x·y. */
export function multiply(share: i32, shares: i32, matrix: Matrix, x: usize, y: usize): f64 {
  const first = shareStart(matrix.rows, share, shares);
  const end = shareStart(matrix.rows, share + 1, shares);
  if (matrix.size == 1) return multiplyRows(1, first, end, matrix, x, y);
  if (matrix.size == 2) return multiplyRows(2, first, end, matrix, x, y);
  return multiplyRows(3, first, end, matrix, x, y);
}

/** Most rows do not, and this finds that out with no branch for each entry. */
function meetsHeld(matrix: Matrix, held: usize, row: i32): bool {
  const columns = matrix.columns;
  let bits = 0;
  for (let e = int(matrix.rowStart, row), last = int(matrix.rowStart, row + 1); e < last; e++)
    bits |= byte(held, int(columns, e));
  return bits != 0;
}

/** The same as `hold` for a scalar matrix, of which a bounded solve holds most rows in every round. */
function holdAtZero(first: i32, end: i32, matrix: Matrix, held: usize, b: usize): void {
  const columns = matrix.columns;
  const values = matrix.values;
  for (let row = first; row < end; row++) {
    const isHeld = byte(held, row);
    for (let e = int(matrix.rowStart, row), last = int(matrix.rowStart, row + 1); e < last; e++)
      setReal(values, e, select<f64>(0, real(values, e), (isHeld | byte(held, int(columns, e))) != 0));
    if (!isHeld) continue;
    setReal(values, int(matrix.diagonal, row), 1);
    setReal(b, row, 0);
  }
}

/**
 * Gives each held unknown the row and column of the identity, and zero in b. Its column times its entry of `values`,
 * unless that is null, is first taken from b. Bit c of held[node] is component c.
 */
export function hold(share: i32, shares: i32, matrix: Matrix, held: usize, b: usize, values: usize): void {
  const size = matrix.size;
  const end = shareStart(matrix.rows, share + 1, shares);
  if (size == 1 && values == 0) {
    holdAtZero(shareStart(matrix.rows, share, shares), end, matrix, held, b);
    return;
  }
  for (let row = shareStart(matrix.rows, share, shares); row < end; row++) {
    if (!meetsHeld(matrix, held, row)) continue;
    const heldRows = byte(held, row);
    for (let e = int(matrix.rowStart, row), last = int(matrix.rowStart, row + 1); e < last; e++) {
      const column = int(matrix.columns, e);
      const heldColumns = byte(held, column);
      if ((heldRows | heldColumns) == 0) continue;
      const block = blockAt(size, matrix.values, e);
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++) {
          const isHeld = ((heldRows >> i) | (heldColumns >> j)) & 1;
          if (values != 0 && (heldColumns >> j) & 1)
            addReal(b, size * row + i, -real(block, i * size + j) * real(values, size * column + j));
          if (isHeld) setReal(block, i * size + j, row == column && i == j ? 1 : 0);
        }
      }
    }
    for (let i = 0; i < size; i++) if ((heldRows >> i) & 1) setReal(b, size * row + i, 0);
  }
}

/** wᵢ ← 1 / aᵢᵢ. Returns how many aᵢᵢ are not positive. */
export function invertDiagonal(share: i32, shares: i32, matrix: Matrix, w: usize): f64 {
  const size = matrix.size;
  const end = shareStart(matrix.rows, share + 1, shares);
  let faults: f64 = 0;
  for (let row = shareStart(matrix.rows, share, shares); row < end; row++) {
    const block = blockAt(size, matrix.values, int(matrix.diagonal, row));
    for (let i = 0; i < size; i++) {
      const value = real(block, i * size + i);
      if (!(value > 0)) faults += 1;
      setReal(w, size * row + i, 1 / value);
    }
  }
  return faults;
}

/** Returns how many rows of a scalar matrix have |rᵢ| > limit · aᵢᵢ. With `clear`, the other rᵢ become zero. */
export function countUnsettled(
  share: i32,
  shares: i32,
  matrix: Matrix,
  r: usize,
  limit: f64,
  clear: bool,
): f64 {
  const end = shareStart(matrix.rows, share + 1, shares);
  let count: f64 = 0;
  for (let row = shareStart(matrix.rows, share, shares); row < end; row++) {
    if (abs(real(r, row)) > limit * real(matrix.values, int(matrix.diagonal, row))) count += 1;
    else if (clear) setReal(r, row, 0);
  }
  return count;
}

/** The entry of block (row, column), by bisection. The block must be in the pattern. */
export function findEntry(matrix: Matrix, row: i32, column: i32): i32 {
  let first = int(matrix.rowStart, row);
  let count = int(matrix.rowStart, row + 1) - first;
  while (count > 1) {
    const half = count >> 1;
    first = select<i32>(first + half, first, int(matrix.columns, first + half) <= column);
    count -= half;
  }
  return first;
}

/** Returns how many aᵢⱼ differ from aⱼᵢ by more than tolerance · √(aᵢᵢ aⱼⱼ). */
export function countAsymmetries(share: i32, shares: i32, matrix: Matrix, tolerance: f64): f64 {
  const size = matrix.size;
  const end = shareStart(matrix.rows, share + 1, shares);
  let faults: f64 = 0;
  for (let row = shareStart(matrix.rows, share, shares); row < end; row++) {
    const rowDiagonal = blockAt(size, matrix.values, int(matrix.diagonal, row));
    for (let e = int(matrix.rowStart, row); e <= int(matrix.diagonal, row); e++) {
      const column = int(matrix.columns, e);
      const block = blockAt(size, matrix.values, e);
      const mirror = blockAt(size, matrix.values, findEntry(matrix, column, row));
      const columnDiagonal = blockAt(size, matrix.values, int(matrix.diagonal, column));
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++) {
          const gap = real(block, i * size + j) - real(mirror, j * size + i);
          const scale = abs(real(rowDiagonal, i * size + i) * real(columnDiagonal, j * size + j));
          if (!(gap * gap <= tolerance * tolerance * scale)) faults += 1;
        }
      }
    }
  }
  return faults;
}
