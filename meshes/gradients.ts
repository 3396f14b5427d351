// Gradients within a cell, for checks and measures. Assembly has kernels of its own.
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
  const first = cells.start[cell];
  const origin = 3 * cells.nodes[first];
  const solid = dimension === 3;
  const corners = slopes[0].length;
  // The tangents a, b and c along ξ, η and ζ. In 2D, c is the unit vector along z.
  let ax = 0, ay = 0, az = 0, bx = 0, by = 0, bz = 0, cx = 0, cy = 0, cz = solid ? 0 : 1; // prettier-ignore
  for (let corner = 1; corner < corners; corner++) {
    const at = 3 * cells.nodes[first + corner];
    const x = points[at] - points[origin], y = points[at + 1] - points[origin + 1], z = points[at + 2] - points[origin + 2]; // prettier-ignore
    const a = slopes[0][corner], b = slopes[1][corner], c = solid ? slopes[2][corner] : 0; // prettier-ignore
    ax += a * x;
    ay += a * y;
    az += a * z;
    bx += b * x;
    by += b * y;
    bz += b * z;
    cx += c * x;
    cy += c * y;
    cz += c * z; // prettier-ignore
  }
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
