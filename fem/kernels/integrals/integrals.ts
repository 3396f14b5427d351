// Integrates the coefficients of a form over the cell that is measured in `scratch`, and adds them to a share's rows.
import { Matrix } from '../../../solver/kernels/matrix';
import { realAddress, setReal } from '../../../solver/kernels/memory';
import { orderOf } from '../algebra/moduli';
import { Tensor } from '../algebra/tensor';
import { shapeGradient, subpointCount, volumeAt } from '../elements/element';
import { addNodalForce } from '../kinematics/strain';
import { Body, cornerCount, nodeOf, pointCount } from '../mesh/body';
import { SOURCES, WEIGHTS } from '../mesh/scratch';
import { owns } from '../mesh/traverse';
import { findRows } from './cell-rows';
import { addMappedScalar } from './isoparametric-scalar';
import { addMappedTangent, storeModuli } from './isoparametric-tangent';
import { addSimplexScalar, addSimplexTangent } from './simplex';

export function setScalarTerms(
  dimension: i32,
  point: i32,
  subpoint: i32,
  reaction: f64,
  source: f64,
  scratch: usize,
): void {
  const volume = volumeAt(scratch, point) / subpointCount(dimension);
  setReal(scratch, WEIGHTS + point + subpoint, volume * reaction);
  setReal(scratch, SOURCES + point + subpoint, volume * source);
}

/** A += ∫ reaction v w + conductivity ∇v·∇w, and rhs += ∫ source v, with the terms that were set at each sub-point. */
export function addScalar(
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
  if (!ISOPARAMETRIC)
    return addSimplexScalar(dimension, body, matrix, rhs, cell, first, end, conductivity, scratch);
  findRows(1, body, matrix, cell, first, end, scratch);
  addMappedScalar(dimension, body, cell, conductivity, rhs, scratch);
}

/** K += ∫ Bᵀ D B. Call it for each point in turn. Not for anti-plane shear. */
export function addTangent(
  dimension: i32,
  body: Body,
  matrix: Matrix,
  cell: i32,
  point: i32,
  first: i32,
  end: i32,
  moduli: usize,
  scratch: usize,
): void {
  if (!ISOPARAMETRIC) return addSimplexTangent(dimension, body, matrix, cell, first, end, moduli, scratch);
  storeModuli(orderOf(dimension), point, moduli, scratch);
  if (point + 1 < pointCount(body, cell)) return;
  findRows(dimension, body, matrix, cell, first, end, scratch);
  addMappedTangent(dimension, point + 1, scratch);
}

/** forces += Bᵀσ at one point, for a stress that is already multiplied by its volume. */
export function addForces(
  dimension: i32,
  size: i32,
  body: Body,
  forces: usize,
  cell: i32,
  point: i32,
  first: i32,
  end: i32,
  stress: Tensor,
  scratch: usize,
): void {
  for (let a = 0; a < cornerCount(dimension, body, cell); a++) {
    const node = nodeOf(dimension, body, cell, a);
    if (owns(first, end, node))
      addNodalForce(size, stress, shapeGradient(scratch, point, a), realAddress(forces, size * node));
  }
}
