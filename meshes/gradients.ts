// Gradients within a cell, for checks and measures. Assembly has kernels of its own.
import { tangentsAt } from './geometry.ts';
import type { GaussPoint } from './interpolation.ts';
import type { Mesh } from './mesh.ts';

/** Room for ∇N of any shape: x, y and z for each corner. */
export const newGradients = (): Float64Array => new Float64Array(3 * 8);

/** Writes ∇Nₐ = J⁻ᵀ ∂Nₐ/∂ξ at a point of a cell. Returns the area or volume that the point stands for. */
export function shapeGradients(
  { points, cells, dimension }: Mesh,
  cell: number,
  { weight, slopes }: GaussPoint,
  into: Float64Array,
): number {
  const solid = dimension === 3;
  const corners = slopes[0].length;
  const t = tangentsAt(points, cells, cell, slopes);
  // The tangents a, b and c along ξ, η and ζ. In 2D, c is the unit vector along z.
  const ax = t[0], ay = t[1], az = t[2], bx = t[3], by = t[4], bz = t[5]; // prettier-ignore
  const cx = solid ? t[6] : 0, cy = solid ? t[7] : 0, cz = solid ? t[8] : 1; // prettier-ignore
  const determinant = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
  // ∇ξ = b × c / det J, and so on in turn.
  for (let corner = 0; corner < corners; corner++) {
    const a = slopes[0][corner] / determinant, b = slopes[1][corner] / determinant, c = solid ? slopes[2][corner] / determinant : 0; // prettier-ignore
    into[3 * corner] = a * (by * cz - bz * cy) + b * (cy * az - cz * ay) + c * (ay * bz - az * by);
    into[3 * corner + 1] = a * (bz * cx - bx * cz) + b * (cz * ax - cx * az) + c * (az * bx - ax * bz);
    into[3 * corner + 2] = a * (bx * cy - by * cx) + b * (cx * ay - cy * ax) + c * (ax * by - ay * bx);
  }
  return weight * determinant;
}

/** Writes ∂fᵢ/∂xⱼ at 3i + j, for a field with so many components at each node. */
export function fieldGradient(
  { cells: { start, nodes } }: Mesh,
  cell: number,
  gradients: Float64Array,
  field: Float64Array,
  components: number,
  into: Float64Array,
): Float64Array {
  for (let index = 0; index < into.length; index++) into[index] = 0;
  for (let index = start[cell], at = 0; index < start[cell + 1]; index++, at += 3) {
    for (let i = 0; i < components; i++) {
      const value = field[components * nodes[index] + i];
      for (let j = 0; j < 3; j++) into[3 * i + j] += value * gradients[at + j];
    }
  }
  return into;
}
