// A cell's matrix is symmetric, so each pair of its corners is integrated once, and added to both their rows.
import { blockAt, Matrix } from '../../../solver/kernels/matrix';
import { int, realAddress } from '../../../solver/kernels/memory';
import { Body, cornerCount, cornersOf, rowOf, slotAt, slotsOf } from '../mesh/body';
import { CELL_ROWS } from '../mesh/scratch';
import { owns } from '../mesh/traverse';

/** A cell's place in the matrix: where each corner's row starts, or 0 if it is another share's. */
@unmanaged
class CellRows {
  slots: usize;
  corners: i32;
}

function rowAddress(rows: CellRows, a: i32): usize {
  return changetype<usize>(rows) + offsetof<CellRows>() + <usize>(4 * a);
}

/** Fills `rowsIn(scratch)` for the share of the nodes from `first` to `end`. */
export function findRows(
  size: i32,
  body: Body,
  matrix: Matrix,
  cell: i32,
  first: i32,
  end: i32,
  scratch: usize,
): void {
  const rows = rowsIn(scratch);
  const nodes = cornersOf(body, cell);
  rows.slots = slotsOf(body.dimension, body, cell, 0);
  rows.corners = cornerCount(body.dimension, body, cell);
  for (let a = 0; a < rows.corners; a++) {
    const node = int(nodes, a);
    store<usize>(rowAddress(rows, a), owns(first, end, node) ? rowOf(size, matrix, node) : 0);
  }
}

export function hasRow(rows: CellRows, a: i32): bool {
  return load<usize>(rowAddress(rows, a)) != 0;
}

/** The block in the row of corner a and the column of corner b. */
export function blockOf(size: i32, rows: CellRows, a: i32, b: i32): usize {
  return blockAt(size, load<usize>(rowAddress(rows, a)), slotAt(rows.slots, rows.corners * a + b));
}

export function rowsIn(scratch: usize): CellRows {
  return changetype<CellRows>(realAddress(scratch, CELL_ROWS));
}
