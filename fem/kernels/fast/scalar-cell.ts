// A simplex's matrix for a scalar field. It is symmetric and its rows have a known sum, so few entries are computed.
import { Matrix } from '../../../solver/kernels/matrix';
import { addReal } from '../../../solver/kernels/memory';
import { dotOf, vectorAt } from '../algebra/vector';
import { Body, nodeOf, rowOf, slotAt, slotsOf } from '../mesh/body';
import { owns } from '../mesh/traverse';

// prettier-ignore
function addRow(
  dimension: i32, body: Body, matrix: Matrix, cell: i32, a: i32, first: i32, end: i32, k0: f64, k1: f64, k2: f64, k3: f64,
): void {
  const node = nodeOf(dimension, body, cell, a);
  if (!owns(first, end, node)) return;
  const row = rowOf(1, matrix, node);
  const slots = slotsOf(dimension, body, cell, a);
  addReal(row, slotAt(slots, 0), k0);
  addReal(row, slotAt(slots, 1), k1);
  addReal(row, slotAt(slots, 2), k2);
  if (dimension == 3) addReal(row, slotAt(slots, 3), k3);
}

function coupling(dimension: i32, gradients: usize, a: i32, b: i32, conductance: f64): f64 {
  return b > dimension ? 0 : conductance * dotOf(dimension, vectorAt(gradients, a), vectorAt(gradients, b));
}

// prettier-ignore
/** Adds conductance ∇Nₐ·∇N_b + mass (1 + δₐ_b) to the rows of the nodes from `first` to `end`. */
export function addScalarCell(
  dimension: i32, body: Body, matrix: Matrix, cell: i32, first: i32, end: i32, gradients: usize, conductance: f64, mass: f64,
): void {
  const k01 = coupling(dimension, gradients, 0, 1, conductance), k02 = coupling(dimension, gradients, 0, 2, conductance);
  const k03 = coupling(dimension, gradients, 0, 3, conductance), k12 = coupling(dimension, gradients, 1, 2, conductance);
  const k13 = coupling(dimension, gradients, 1, 3, conductance), k23 = coupling(dimension, gradients, 2, 3, conductance);
  const own = 2 * mass;
  addRow(dimension, body, matrix, cell, 0, first, end, own - k01 - k02 - k03, mass + k01, mass + k02, mass + k03);
  addRow(dimension, body, matrix, cell, 1, first, end, mass + k01, own - k01 - k12 - k13, mass + k12, mass + k13);
  addRow(dimension, body, matrix, cell, 2, first, end, mass + k02, mass + k12, own - k02 - k12 - k23, mass + k23);
  if (dimension == 3)
    addRow(3, body, matrix, cell, 3, first, end, mass + k03, mass + k13, mass + k23, own - k03 - k13 - k23);
}
