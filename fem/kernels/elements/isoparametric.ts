// The geometry of a cell of any shape at its Gauss points, from the shape's table of N and ∂N/∂ξ.
import { addProduct, int, pair, real, realAddress, setPair } from '../../../solver/kernels/memory';
import { Vector } from '../algebra/vector';
import { Body, cornerCount, cornersOf, pointCount } from '../mesh/body';
import { GRADIENT_PAIRS, JACOBIAN, MOST, VOLUMES } from '../mesh/scratch';
import { crossPair, dotPair, minor, takeLane, vectorPair, VectorPair } from './pairs';
import { interpolate, slopePairs, tableOf, valuePair } from './shape-functions';

/** ∇Nₐ at an even point and the next. In 2D its z is N/r in axisymmetry, and else zero. */
export function gradientPair(scratch: usize, point: i32, a: i32): VectorPair {
  return vectorPair(realAddress(scratch, GRADIENT_PAIRS + 3 * MOST * point), a);
}

/** result ← Σ (fₐ − f₀) slopesₐ. The differences keep the digits of a small cell far from the origin. */
function contract(
  dimension: i32,
  nodes: usize,
  corners: i32,
  field: usize,
  stride: i32,
  slopes: usize,
  result: VectorPair,
): void {
  const origin = real(field, stride * int(nodes, 0));
  let x = f64x2.splat(0), y = x, z = x; // prettier-ignore
  for (let a = 1; a < corners; a++) {
    const rise = f64x2.splat(real(field, stride * int(nodes, a)) - origin);
    const slope = vectorPair(slopes, a);
    x = addProduct(x, rise, slope.x);
    y = addProduct(y, rise, slope.y);
    if (dimension == 3) z = addProduct(z, rise, slope.z);
  }
  result.x = x;
  result.y = y;
  result.z = z;
}

/** From the rows of J, writes the columns of its adjugate, and returns its determinant. */
function adjugate(dimension: i32, rows: usize, columns: usize): v128 {
  const x = vectorPair(rows, 0), y = vectorPair(rows, 1), z = vectorPair(rows, 2); // prettier-ignore
  const first = vectorPair(columns, 0), second = vectorPair(columns, 1); // prettier-ignore
  if (dimension == 2) {
    first.x = y.y;
    first.y = f64x2.neg(y.x);
    second.x = f64x2.neg(x.y);
    second.y = x.x;
    return minor(x.x, y.y, x.y, y.x);
  }
  crossPair(y, z, first);
  crossPair(z, x, second);
  crossPair(x, y, vectorPair(columns, 2));
  return dotPair(3, x, first);
}

function mapPoints(dimension: i32, body: Body, cell: i32, scratch: usize): void {
  const table = tableOf(body, cell);
  const nodes = cornersOf(body, cell);
  const corners = cornerCount(dimension, body, cell);
  const rows = realAddress(scratch, JACOBIAN);
  const inverse = changetype<usize>(vectorPair(rows, 3));
  for (let point = 0, points = pointCount(body, cell); point < points; point += 2) {
    const slopes = slopePairs(table, point);
    for (let axis = 0; axis < dimension; axis++)
      contract(
        dimension,
        nodes,
        corners,
        realAddress(body.coordinates, axis),
        3,
        slopes,
        vectorPair(rows, axis),
      );
    const determinant = adjugate(dimension, rows, inverse);
    setPair(scratch, VOLUMES + point, f64x2.mul(determinant, pair(table, point)));
    const scale = f64x2.div(f64x2.splat(1), determinant);
    for (let a = 0; a < corners; a++) {
      const slope = vectorPair(slopes, a);
      const x = f64x2.mul(scale, dotPair(dimension, slope, vectorPair(inverse, 0)));
      const y = f64x2.mul(scale, dotPair(dimension, slope, vectorPair(inverse, 1)));
      const z = dimension == 2 ? f64x2.splat(0) : f64x2.mul(scale, dotPair(3, slope, vectorPair(inverse, 2)));
      const gradient = gradientPair(scratch, point, a);
      gradient.x = x;
      gradient.y = y;
      gradient.z = z;
    }
  }
}

function revolve(body: Body, cell: i32, scratch: usize): void {
  for (let point = 0, points = pointCount(body, cell); point < points; point += 2) {
    const radius = f64x2(
      interpolate(body, cell, point, body.coordinates, 3),
      interpolate(body, cell, point + 1, body.coordinates, 3),
    );
    const girth = f64x2.mul(f64x2.splat(2 * Math.PI), radius);
    setPair(scratch, VOLUMES + point, f64x2.mul(girth, pair(scratch, VOLUMES + point)));
    for (let a = 0; a < cornerCount(2, body, cell); a++)
      gradientPair(scratch, point, a).z = f64x2.div(valuePair(tableOf(body, cell), point, a), radius);
  }
}

/** Leaves each point's volume and shape gradients in `scratch`. */
export function mapCell(body: Body, cell: i32, scratch: usize): void {
  if (body.dimension == 2) mapPoints(2, body, cell, scratch);
  else mapPoints(3, body, cell, scratch);
  if (body.axisymmetric) revolve(body, cell, scratch);
}

/** result ← ∇f at one point of the cell that is mapped in `scratch`, for a field with `stride` values to a node. */
export function mappedGradient(
  dimension: i32,
  body: Body,
  cell: i32,
  point: i32,
  field: usize,
  stride: i32,
  scratch: usize,
  result: Vector,
): void {
  const both = vectorPair(realAddress(scratch, JACOBIAN), 0);
  const gradients = changetype<usize>(gradientPair(scratch, point & ~1, 0));
  contract(
    dimension,
    cornersOf(body, cell),
    cornerCount(dimension, body, cell),
    field,
    stride,
    gradients,
    both,
  );
  takeLane(both, point, result);
}
