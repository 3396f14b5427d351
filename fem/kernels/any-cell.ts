// A cell's geometry and strain in any kinematics, for the kernels that are not specialised.
import { Body } from './body';
import { outOfLine } from './out-of-line';
import { shapeGradients } from './simplex';
import { strainOf, Tensor } from './strain';

/** Leaves the shape gradients in `scratch`. */
export function cellVolume(body: Body, cell: i32, scratch: usize): f64 {
  return outOfLine(shapeGradients)(body.dimension, body, cell, scratch);
}

export function cellStrain(body: Body, cell: i32, u: usize, scratch: usize): Tensor {
  return outOfLine(strainOf)(body.dimension, body.components, body, cell, u, scratch);
}
