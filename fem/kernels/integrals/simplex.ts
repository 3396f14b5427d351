// The scalar form and ∫ Bᵀ D B on a simplex, for the rows of the nodes from `first` to `end`.
import { blockAt, Matrix } from '../../../solver/kernels/matrix';
import { addReal, real, realAddress, setReal } from '../../../solver/kernels/memory';
import { moduliRow, orderOf } from '../algebra/moduli';
import { tensorAt } from '../algebra/tensor';
import { dotOf, Vector } from '../algebra/vector';
import { shapeGradient, volumeAt } from '../elements/element';
import { farShape, nearShape } from '../elements/simplex';
import { addNodalForce, strainRow } from '../kinematics/strain';
import { Body, nodeOf, rowOf, slotAt, slotsOf } from '../mesh/body';
import { SOURCES, TENSOR, WEIGHTS } from '../mesh/scratch';
import { owns } from '../mesh/traverse';

export function addSimplexScalar(
  dimension: i32,
  body: Body,
  matrix: Matrix,
  rhs: usize,
  cell: i32,
  first: i32,
  end: i32,
  conductivity: f64,
  scratch: usize,
): void {
  const far = farShape(dimension), near = nearShape(dimension); // prettier-ignore
  const masses = realAddress(scratch, WEIGHTS), sources = realAddress(scratch, SOURCES); // prettier-ignore
  const conductance = conductivity * volumeAt(scratch, 0);
  let mass: f64 = 0, source: f64 = 0; // prettier-ignore
  for (let a = 0; a <= dimension; a++) {
    mass += real(masses, a);
    source += real(sources, a);
  }
  for (let a = 0; a <= dimension; a++) {
    const node = nodeOf(dimension, body, cell, a);
    if (!owns(first, end, node)) continue;
    addReal(rhs, node, far * source + near * real(sources, a));
    const row = rowOf(1, matrix, node);
    const slots = slotsOf(dimension, body, cell, a);
    for (let b = 0; b <= dimension; b++) {
      const local = far * (far * mass + near * (real(masses, a) + real(masses, b)));
      const flow = dotOf(dimension, shapeGradient(scratch, 0, a), shapeGradient(scratch, 0, b));
      addReal(row, slotAt(slots, b), local + conductance * flow);
    }
    addReal(row, slotAt(slots, a), near * near * real(masses, a));
  }
}

/** stress ← volume · D B, where B is the strain of a unit displacement along `axis` of a node with gradient g. */
function unitStress(dimension: i32, moduli: usize, volume: f64, g: Vector, axis: i32, stress: usize): void {
  const byX = moduliRow(moduli, strainRow(dimension, axis, 0));
  const byY = moduliRow(moduli, strainRow(dimension, axis, 1));
  const byZ = moduliRow(moduli, strainRow(dimension, axis, 2));
  const x = volume * g.x;
  const y = volume * g.y;
  const z = dimension == 2 && axis == 1 ? 0 : volume * g.z;
  for (let i = 0; i < orderOf(dimension); i++)
    setReal(stress, i, real(byX, i) * x + real(byY, i) * y + real(byZ, i) * z);
}

export function addSimplexTangent(
  dimension: i32,
  body: Body,
  matrix: Matrix,
  cell: i32,
  first: i32,
  end: i32,
  moduli: usize,
  scratch: usize,
): void {
  const stress = tensorAt(scratch, TENSOR);
  for (let a = 0; a <= dimension; a++) {
    const node = nodeOf(dimension, body, cell, a);
    if (!owns(first, end, node)) continue;
    const row = rowOf(dimension, matrix, node);
    const slots = slotsOf(dimension, body, cell, a);
    for (let axis = 0; axis < dimension; axis++) {
      unitStress(
        dimension,
        moduli,
        volumeAt(scratch, 0),
        shapeGradient(scratch, 0, a),
        axis,
        changetype<usize>(stress),
      );
      for (let b = 0; b <= dimension; b++) {
        const entries = realAddress(blockAt(dimension, row, slotAt(slots, b)), dimension * axis);
        addNodalForce(dimension, stress, shapeGradient(scratch, 0, b), entries);
      }
    }
  }
}
