// The linear triangle and tetrahedron. Their shape gradients are constant.
import { real } from '../../../solver/kernels/memory';
import { setVector, Vector, vectorAt } from '../algebra/vector';
import { Body, nodeOf } from '../mesh/body';

function triangleGradients(p0: Vector, p1: Vector, p2: Vector, gradients: usize): f64 {
  const x0 = p0.x, y0 = p0.y, x1 = p1.x, y1 = p1.y, x2 = p2.x, y2 = p2.y; // prettier-ignore
  const twiceArea = (x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0);
  const scale = 1 / twiceArea;
  setVector(vectorAt(gradients, 0), (y1 - y2) * scale, (x2 - x1) * scale, 0);
  setVector(vectorAt(gradients, 1), (y2 - y0) * scale, (x0 - x2) * scale, 0);
  setVector(vectorAt(gradients, 2), (y0 - y1) * scale, (x1 - x0) * scale, 0);
  return 0.5 * twiceArea;
}

/** With edges a, b, c from node 0, the gradients at nodes 1, 2, 3 are b×c, c×a, a×b over a·(b×c). */
function tetrahedronGradients(p0: Vector, p1: Vector, p2: Vector, p3: Vector, gradients: usize): f64 {
  const ax = p1.x - p0.x, ay = p1.y - p0.y, az = p1.z - p0.z; // prettier-ignore
  const bx = p2.x - p0.x, by = p2.y - p0.y, bz = p2.z - p0.z; // prettier-ignore
  const cx = p3.x - p0.x, cy = p3.y - p0.y, cz = p3.z - p0.z; // prettier-ignore
  const determinant = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
  const scale = 1 / determinant;
  const g1 = vectorAt(gradients, 1);
  const g2 = vectorAt(gradients, 2);
  const g3 = vectorAt(gradients, 3);
  setVector(g1, (by * cz - bz * cy) * scale, (bz * cx - bx * cz) * scale, (bx * cy - by * cx) * scale);
  setVector(g2, (cy * az - cz * ay) * scale, (cz * ax - cx * az) * scale, (cx * ay - cy * ax) * scale);
  setVector(g3, (ay * bz - az * by) * scale, (az * bx - ax * bz) * scale, (ax * by - ay * bx) * scale);
  setVector(vectorAt(gradients, 0), -g1.x - g2.x - g3.x, -g1.y - g2.y - g3.y, -g1.z - g2.z - g3.z);
  return determinant * (1.0 / 6);
}

/** Writes ∇N of each node to `gradients`, and returns the cell's area or volume. */
export function shapeGradients(dimension: i32, body: Body, cell: i32, gradients: usize): f64 {
  const p0 = vectorAt(body.coordinates, nodeOf(dimension, body, cell, 0));
  const p1 = vectorAt(body.coordinates, nodeOf(dimension, body, cell, 1));
  const p2 = vectorAt(body.coordinates, nodeOf(dimension, body, cell, 2));
  if (dimension == 2) return triangleGradients(p0, p1, p2, gradients);
  return tetrahedronGradients(p0, p1, p2, vectorAt(body.coordinates, nodeOf(3, body, cell, 3)), gradients);
}

/** The mean of Nₐ N_b over a cell for a ≠ b. For a = b it is twice this. */
export function massWeight(dimension: i32): f64 {
  return dimension == 2 ? 1.0 / 12 : 1.0 / 20;
}

// Sums over a cell's nodes are written out: no compiler on the way to machine code would unroll them.

/** A field with `stride` values to a node, at node a of a cell. */
function valueAt(dimension: i32, body: Body, cell: i32, field: usize, stride: i32, a: i32): f64 {
  return real(field, stride * nodeOf(dimension, body, cell, a));
}

export function nodalSum(dimension: i32, body: Body, cell: i32, field: usize): f64 {
  const sum =
    valueAt(dimension, body, cell, field, 1, 0) +
    valueAt(dimension, body, cell, field, 1, 1) +
    valueAt(dimension, body, cell, field, 1, 2);
  return dimension == 2 ? sum : sum + valueAt(dimension, body, cell, field, 1, 3);
}

/** The mean of (f − offset)² over a cell. */
export function meanSquare(dimension: i32, body: Body, cell: i32, field: usize, offset: f64): f64 {
  const f0 = valueAt(dimension, body, cell, field, 1, 0) - offset;
  const f1 = valueAt(dimension, body, cell, field, 1, 1) - offset;
  const f2 = valueAt(dimension, body, cell, field, 1, 2) - offset;
  const f3 = dimension == 2 ? 0 : valueAt(dimension, body, cell, field, 1, 3) - offset;
  const sum = f0 + f1 + f2 + f3;
  return (f0 * f0 + f1 * f1 + f2 * f2 + f3 * f3 + sum * sum) * massWeight(dimension);
}

/** result ← ∇f = Σ (fₐ − f₀) ∇Nₐ, for a field with `stride` values to a node. */
export function fieldGradient(
  dimension: i32,
  body: Body,
  cell: i32,
  gradients: usize,
  field: usize,
  stride: i32,
  result: Vector,
): void {
  const f0 = valueAt(dimension, body, cell, field, stride, 0);
  const f1 = valueAt(dimension, body, cell, field, stride, 1) - f0;
  const f2 = valueAt(dimension, body, cell, field, stride, 2) - f0;
  const g1 = vectorAt(gradients, 1);
  const g2 = vectorAt(gradients, 2);
  const x = f1 * g1.x + f2 * g2.x;
  const y = f1 * g1.y + f2 * g2.y;
  if (dimension == 2) {
    setVector(result, x, y, 0);
  } else {
    const f3 = valueAt(dimension, body, cell, field, stride, 3) - f0;
    const g3 = vectorAt(gradients, 3);
    setVector(result, x + f3 * g3.x, y + f3 * g3.y, f1 * g1.z + f2 * g2.z + f3 * g3.z);
  }
}

// Gauss' rule of degree 2 has a point near each node. There Nₐ is `farShape`, plus `nearShape` for that node.

export function farShape(dimension: i32): f64 {
  return dimension == 2 ? 1.0 / 6 : 0.1381966011250105;
}

export function nearShape(dimension: i32): f64 {
  return 1 - (dimension + 1) * farShape(dimension);
}

export function valueNearNode(dimension: i32, body: Body, cell: i32, field: usize, a: i32): f64 {
  const own = real(field, nodeOf(dimension, body, cell, a));
  return farShape(dimension) * nodalSum(dimension, body, cell, field) + nearShape(dimension) * own;
}
