// The strain of a displacement, ε = B u, and the forces of a stress, Bᵀσ. Every strain is a 3D tensor: in anti-plane
// shear u is along z, and in axisymmetry zz is the hoop strain u_r / r.
import { addReal, realAddress } from '../../../solver/kernels/memory';
import { Tensor } from '../algebra/tensor';
import { Vector, vectorAt } from '../algebra/vector';
import { gradientAt, overRadius } from '../elements/element';
import { Body } from '../mesh/body';
import { FIELD_GRADIENTS } from '../mesh/scratch';

/** The gradient of a component of the last displacement whose strain was taken. Row 3 is free for a scalar field. */
export function gradientRow(scratch: usize, row: i32): Vector {
  return vectorAt(realAddress(scratch, FIELD_GRADIENTS), row);
}

/** strain ← (∇u + ∇uᵀ)/2 */
export function symmetricGradient(
  dimension: i32,
  components: i32,
  body: Body,
  cell: i32,
  point: i32,
  u: usize,
  scratch: usize,
  strain: Tensor,
): void {
  const first = gradientRow(scratch, 0), second = gradientRow(scratch, 1), third = gradientRow(scratch, 2); // prettier-ignore
  gradientAt(dimension, body, cell, point, u, components, scratch, first);
  if (components > 1)
    gradientAt(dimension, body, cell, point, realAddress(u, 1), components, scratch, second);
  if (components > 2) gradientAt(dimension, body, cell, point, realAddress(u, 2), components, scratch, third);
  strain.xx = components == 1 ? 0 : first.x;
  strain.yy = components == 1 ? 0 : second.y;
  strain.zz = components == 3 ? third.z : 0;
  strain.xy = components == 1 ? 0 : 0.5 * (first.y + second.x);
  strain.yz = components == 1 ? 0.5 * first.y : components == 3 ? 0.5 * (second.z + third.y) : 0;
  strain.xz = components == 1 ? 0.5 * first.x : components == 3 ? 0.5 * (first.z + third.x) : 0;
}

export function strainAt(body: Body, cell: i32, point: i32, u: usize, scratch: usize, strain: Tensor): void {
  if (body.components == 3) symmetricGradient(3, 3, body, cell, point, u, scratch, strain);
  else symmetricGradient(2, body.components, body, cell, point, u, scratch, strain);
  if (body.axisymmetric) strain.zz = overRadius(body, cell, point, u, 2);
}

/** force += σ ∇N, for a node with the shape gradient g. In 2D, g.z is the hoop term of axisymmetry. */
export function addNodalForce(components: i32, s: Tensor, g: Vector, force: usize): void {
  if (components > 1) {
    const x = s.xx * g.x + s.xy * g.y + (components == 2 ? s.zz : s.xz) * g.z;
    const y = s.xy * g.x + s.yy * g.y;
    addReal(force, 1, components == 2 ? y : y + s.yz * g.z);
    addReal(force, 0, x);
  }
  if (components != 2) addReal(force, components - 1, s.xz * g.x + s.yz * g.y + s.zz * g.z);
}

/** The strain that the slope along `direction` of a displacement along `axis` adds to. In 2D, z is the hoop term. */
export function strainRow(dimension: i32, axis: i32, direction: i32): i32 {
  if (axis == direction || (dimension == 2 && direction == 2)) return direction;
  return axis + direction == 1 ? 3 : axis + direction == 3 ? 4 : 5;
}
