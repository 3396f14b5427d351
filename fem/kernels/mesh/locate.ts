import { findEntry, Matrix } from '../../../solver/kernels/matrix';
import { int, real, setInt, setReal } from '../../../solver/kernels/memory';
import { Body, cornerCount, nodeOf, slotsOf } from './body';
import { scratchOf, SUMS } from './scratch';
import { intoRows, owns } from './traverse';

/** Finds where each cell's blocks are in the matrix, and notes the first cell and the last. */
@unmanaged
export class Location {
  body: Body;
  matrix: Matrix;

  clear(_size: i32, _first: i32, _end: i32): void {}

  addCell(dimension: i32, _size: i32, cell: i32, first: i32, end: i32, scratch: usize): void {
    const body = this.body, matrix = this.matrix; // prettier-ignore
    const corners = cornerCount(dimension, body, cell);
    setReal(scratch, SUMS, min(real(scratch, SUMS), cell));
    setReal(scratch, SUMS + 1, cell + 1);
    for (let a = 0; a < corners; a++) {
      const row = nodeOf(dimension, body, cell, a);
      if (!owns(first, end, row)) continue;
      const slots = slotsOf(dimension, body, cell, a);
      for (let b = 0; b < corners; b++) {
        const slot = findEntry(matrix, row, nodeOf(dimension, body, cell, b)) - int(matrix.rowStart, row);
        store<u16>(slots + <usize>(2 * b), <u16>slot);
      }
    }
  }
}

/** Fills a share's `slots` and `cellRanges`. */
export function locateCells(share: i32, shares: i32, form: Location): void {
  const body = form.body;
  const scratch = scratchOf(body, share);
  setReal(scratch, SUMS, body.cells);
  setInt(body.cellRanges, 2 * share + 1, body.cells);
  if (body.dimension == 2) intoRows(2, 1, share, shares, form);
  else intoRows(3, 1, share, shares, form);
  setInt(body.cellRanges, 2 * share, <i32>real(scratch, SUMS));
  setInt(body.cellRanges, 2 * share + 1, <i32>real(scratch, SUMS + 1));
}
