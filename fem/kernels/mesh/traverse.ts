// The two loops over cells. A form says what one cell adds, and its fields are the arguments of its kernel.
// The dimension and the block size come first, so that the build can specialise a loop for constant ones.
import { Matrix } from '../../../solver/kernels/matrix';
import { clearReals, int, shareStart } from '../../../solver/kernels/memory';
import { Body, cornerCount, nodeOf } from './body';
import { GRADIENTS, scratchOf, SUMS } from './scratch';

interface RowForm {
  body: Body;
  clear(size: i32, first: i32, end: i32): void;
  /** Adds to the rows of the nodes from `first` to `end`, and to no others. */
  addCell(dimension: i32, size: i32, cell: i32, first: i32, end: i32, scratch: usize): void;
}

interface CellForm {
  body: Body;
  addCell(dimension: i32, size: i32, cell: i32, scratch: usize): void;
}

/** Rows are cleared just ahead of the cells, so that they are still in the cache when they are filled. */
const ROWS_CLEARED_AHEAD: i32 = 64;

export function owns(first: i32, end: i32, node: i32): bool {
  return <u32>(node - first) < <u32>(end - first);
}

export function clearRows(size: i32, matrix: Matrix, first: i32, end: i32): void {
  const entries = size * size;
  clearReals(matrix.values, entries * int(matrix.rowStart, first), entries * int(matrix.rowStart, end));
}

function ownedOrNone(first: i32, end: i32, node: i32): i32 {
  return select<i32>(node, -1, owns(first, end, node));
}

/** The highest of a cell's nodes from `first` to `end`, or −1 if it has none of them. */
function highestOwned(dimension: i32, body: Body, cell: i32, first: i32, end: i32): i32 {
  let highest = ownedOrNone(first, end, nodeOf(dimension, body, cell, 0));
  highest = max(highest, ownedOrNone(first, end, nodeOf(dimension, body, cell, 1)));
  highest = max(highest, ownedOrNone(first, end, nodeOf(dimension, body, cell, 2)));
  for (let a = 3; a < cornerCount(dimension, body, cell); a++)
    highest = max(highest, ownedOrNone(first, end, nodeOf(dimension, body, cell, a)));
  return highest;
}

/**
 * Each share owns a run of nodes. It visits the cells that touch them, in order, and adds only to its own rows. So no
 * two threads write one place, and the sums do not depend on the number of threads. A list of `cells` limits the visit.
 */
export function intoRows<Form extends RowForm>(
  dimension: i32,
  size: i32,
  share: i32,
  shares: i32,
  form: Form,
  cells: usize = 0,
  count: i32 = 0,
): void {
  const body = form.body;
  const first = shareStart(body.nodes, share, shares);
  const end = shareStart(body.nodes, share + 1, shares);
  const scratch = scratchOf(body, share);
  const last = cells ? count : int(body.cellRanges, 2 * share + 1);
  let cleared = first;
  for (let index = cells ? 0 : int(body.cellRanges, 2 * share); index < last; index++) {
    const cell = cells ? int(cells, index) : index;
    const highest = highestOwned(dimension, body, cell, first, end);
    if (highest < 0) continue;
    if (highest >= cleared) {
      const next = min(end, highest + ROWS_CLEARED_AHEAD);
      form.clear(size, cleared, next);
      cleared = next;
    }
    form.addCell(dimension, size, cell, first, end, scratch);
  }
  form.clear(size, cleared, end);
}

/** Each share takes a run of cells. A form may write at their quadrature points, and add to the `SUMS`. */
export function overCells<Form extends CellForm>(
  dimension: i32,
  size: i32,
  share: i32,
  shares: i32,
  form: Form,
): void {
  const scratch = scratchOf(form.body, share);
  const end = shareStart(form.body.cells, share + 1, shares);
  clearReals(scratch, SUMS, GRADIENTS);
  for (let cell = shareStart(form.body.cells, share, shares); cell < end; cell++)
    form.addCell(dimension, size, cell, scratch);
}
