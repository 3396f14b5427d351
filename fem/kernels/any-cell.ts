// A cell's geometry and strain in any kinematics, axisymmetry included, for the kernels that are not specialised.
import { real } from '../../solver/kernels/memory';
import { Body, nodeOf } from './body';
import { outOfLine } from './out-of-line';
import { shapeGradients, vectorAt } from './simplex';
import { strainOf, Tensor } from './strain';

/** The sum over a triangle's nodes of the radial component of a vector field. */
function radialSum(body: Body, cell: i32, field: usize, stride: i32): f64 {
  let sum: f64 = 0;
  for (let a = 0; a < 3; a++) sum += real(field, stride * nodeOf(2, body, cell, a));
  return sum;
}

/** Leaves the shape gradients in `scratch`. A ring is taken at its centre, and a gradient's z then holds N/r. */
export function cellVolume(body: Body, cell: i32, scratch: usize): f64 {
  const measure = outOfLine(shapeGradients)(body.dimension, body, cell, scratch);
  if (!body.axisymmetric) return measure;
  const radius = radialSum(body, cell, body.points, 3) / 3;
  for (let a = 0; a < 3; a++) vectorAt(scratch, a).z = 1 / (3 * radius);
  return 2 * Math.PI * radius * measure;
}

/** In a ring, zz is the hoop strain u_r / r. */
export function cellStrain(body: Body, cell: i32, u: usize, scratch: usize): Tensor {
  const strain = outOfLine(strainOf)(body.dimension, body.components, body, cell, u, scratch);
  if (body.axisymmetric) strain.zz = radialSum(body, cell, u, 2) * vectorAt(scratch, 0).z;
  return strain;
}
