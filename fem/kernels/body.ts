import { blockAt, findEntry, Matrix } from '../../solver/kernels/matrix';
import { int, shareStart } from '../../solver/kernels/memory';

/** The laws' real constants: the star-convex split's, and the shape of the cohesive softening. */
@unmanaged
export class Constants {
  gammaStar: f64;
  exponent: f64;
  a2: f64;
  a3: f64;
}

/** The mesh and its materials; the record that `Body` writes. */
@unmanaged
export class Body {
  nodes: i32;
  cells: i32;
  dimension: i32;
  /** Displacement components at a node: 1 in anti-plane shear, else the dimension. */
  components: i32;
  points: usize;
  cellNodes: usize;
  /** For each cell and each pair (a, b) of its nodes, the place of block (a, b) within row a, as u16. */
  slots: usize;
  /** For each share of the nodes, the first cell that touches it and the end of those that do. */
  cellRanges: usize;
  lambda: usize;
  mu: usize;
  toughness: usize;
  /** `SCRATCH_BYTES` for each share. */
  scratch: usize;
  /** Each cell's a₁, for a cohesive law. */
  ductility: usize;
  constants: Constants;
  law: i32;
  split: i32;
  hybrid: i32;
  /** Then x is the radius, and z the hoop direction. */
  axisymmetric: i32;
  // The rest is only for a mesh that is not all simplices.
  shapes: usize;
  /** Where each cell begins in `cellNodes`, in `slots`, and among the samples. */
  nodeStart: usize;
  slotStart: usize;
  sampleStart: usize;
  /** Each shape's table of shape functions. */
  rules: usize;
}

const SCRATCH_BYTES: i32 = 8192;
// After the gradients and the strain, a share's scratch holds a `Curve`, a tangent, 36 reals to work in,
// and the volume of each sample.
export const CURVE: i32 = 28;
export const MODULI: i32 = 32;
export const WORK: i32 = 68;
export const VOLUMES: i32 = 104;

export function scratchOf(body: Body, share: i32): usize {
  return body.scratch + <usize>(share * SCRATCH_BYTES);
}

export function cornerCount(dimension: i32, body: Body, cell: i32): i32 {
  return ISOPARAMETRIC ? int(body.nodeStart, cell + 1) - int(body.nodeStart, cell) : dimension + 1;
}

/** The nodes of a cell, in a mesh that is not all simplices. */
export function cornersOf(body: Body, cell: i32): usize {
  return body.cellNodes + <usize>(4 * int(body.nodeStart, cell));
}

export function nodeOf(dimension: i32, body: Body, cell: i32, a: i32): i32 {
  return ISOPARAMETRIC ? int(cornersOf(body, cell), a) : int(body.cellNodes, cell * (dimension + 1) + a);
}

export function sampleCount(body: Body, cell: i32): i32 {
  return ISOPARAMETRIC ? int(body.sampleStart, cell + 1) - int(body.sampleStart, cell) : 1;
}

/** The number within the body of a cell's sample. */
export function sampleOf(body: Body, cell: i32, point: i32): i32 {
  return ISOPARAMETRIC ? int(body.sampleStart, cell) + point : cell;
}

/** The slots of row a of a cell. */
export function slotsOf(dimension: i32, body: Body, cell: i32, a: i32): usize {
  if (ISOPARAMETRIC)
    return body.slots + <usize>(2 * (int(body.slotStart, cell) + a * cornerCount(dimension, body, cell)));
  return body.slots + <usize>(2 * (cell * (dimension + 1) + a) * (dimension + 1));
}

/** The first block of a node's row, from which its slots count. */
export function rowOf(size: i32, matrix: Matrix, node: i32): usize {
  return blockAt(size, matrix.values, int(matrix.rowStart, node));
}

export function slotAt(slots: usize, b: i32): i32 {
  return <i32>load<u16>(slots + <usize>(2 * b));
}

// Each share owns a run of nodes. It visits every cell that touches them, in order, and adds only to its
// own. So no two threads write one place, and the sums do not depend on the number of threads.

export function owns(first: i32, end: i32, node: i32): bool {
  return <u32>(node - first) < <u32>(end - first);
}

export function touches(dimension: i32, body: Body, cell: i32, first: i32, end: i32): bool {
  if (ISOPARAMETRIC) {
    for (let a = 0; a < cornerCount(dimension, body, cell); a++)
      if (owns(first, end, nodeOf(dimension, body, cell, a))) return true;
    return false;
  }
  return (
    owns(first, end, nodeOf(dimension, body, cell, 0)) ||
    owns(first, end, nodeOf(dimension, body, cell, 1)) ||
    owns(first, end, nodeOf(dimension, body, cell, 2)) ||
    (dimension == 3 && owns(first, end, nodeOf(dimension, body, cell, 3)))
  );
}

export function firstCell(body: Body, share: i32): i32 {
  return int(body.cellRanges, 2 * share);
}

export function endCell(body: Body, share: i32): i32 {
  return int(body.cellRanges, 2 * share + 1);
}

/** Fills `cellRanges` for this share of the nodes, and `slots` for their rows. */
export function locateCells(share: i32, shares: i32, body: Body, matrix: Matrix): void {
  if (body.dimension == 2) locate(2, share, shares, body, matrix);
  else locate(3, share, shares, body, matrix);
}

function locate(dimension: i32, share: i32, shares: i32, body: Body, matrix: Matrix): void {
  const first = shareStart(body.nodes, share, shares);
  const end = shareStart(body.nodes, share + 1, shares);
  let lowest = body.cells;
  let highest = -1;
  for (let cell = 0; cell < body.cells; cell++) {
    if (!touches(dimension, body, cell, first, end)) continue;
    lowest = min(lowest, cell);
    highest = cell;
    const corners = cornerCount(dimension, body, cell);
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
  store<i32>(body.cellRanges + <usize>(8 * share), lowest);
  store<i32>(body.cellRanges + <usize>(8 * share), highest + 1, 4);
}
