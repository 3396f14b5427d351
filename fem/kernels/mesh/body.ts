import { blockAt, Matrix } from '../../../solver/kernels/matrix';
import { int } from '../../../solver/kernels/memory';

/** The mesh, its materials and their laws. */
@unmanaged
export class Body {
  nodes: i32;
  cells: i32;
  dimension: i32;
  /** Displacement components at a node: 1 in anti-plane shear, else the dimension. */
  components: i32;
  /** If set, x is the radius, and z the hoop direction. */
  axisymmetric: i32;
  planeStress: i32;
  coordinates: usize;
  cellNodes: usize;
  /** For each cell and each pair (a, b) of its nodes, the place of block (a, b) within row a, as u16. */
  slots: usize;
  /** For each share of the nodes, the first cell that touches it and the end of those that do. */
  cellRanges: usize;
  scratch: usize;

  // These have a value for each cell. In plane stress λ stands for λ* = 2λμ/(λ + 2μ).
  lambda: usize;
  mu: usize;
  toughness: usize;
  /** The a₁ of a cohesive law. */
  ductility: usize;
  expansion: usize;
  /** Each cell's `Material` and its parameters. Absent where all are elastic. */
  materials: usize;
  parameters: usize;
  /** The reals in a cell's parameters, and in the state of a quadrature point. */
  parameterReals: i32;
  stateReals: i32;

  law: i32;
  split: i32;
  hybrid: i32;
  length: f64;
  referenceTemperature: f64;
  gammaStar: f64;
  /** The shape of the cohesive softening. */
  exponent: f64;
  a2: f64;
  a3: f64;

  // The rest is only for a mesh that is not all simplices.
  shapes: usize;
  /** Where each cell begins in `cellNodes`, in `slots`, and among the quadrature points. */
  nodeStart: usize;
  slotStart: usize;
  pointStart: usize;
  /** Each shape's table of shape functions. */
  rules: usize;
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

export function pointCount(body: Body, cell: i32): i32 {
  return ISOPARAMETRIC ? int(body.pointStart, cell + 1) - int(body.pointStart, cell) : 1;
}

/** The number within the body of a cell's quadrature point. */
export function pointOf(body: Body, cell: i32, point: i32): i32 {
  return ISOPARAMETRIC ? int(body.pointStart, cell) + point : cell;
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
