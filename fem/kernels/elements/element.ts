// A cell at its quadrature points, whatever its shape. Among simplices alone a cell has one point, which stands for
// its mean. In any other mesh they are the Gauss points.
import { real, realAddress, setReal } from '../../../solver/kernels/memory';
import { outOfLine } from '../../../solver/kernels/out-of-line';
import { Vector, vectorAt } from '../algebra/vector';
import { Body, nodeOf, pointCount } from '../mesh/body';
import { GRADIENTS, VOLUMES } from '../mesh/scratch';
import { gradientPair, mapCell, mappedGradient } from './isoparametric';
import { takeLane } from './pairs';
import { interpolate, shapeValue } from './shape-functions';
import { fieldGradient, shapeGradients, valueNearNode } from './simplex';

export function gradientsIn(scratch: usize): usize {
  return realAddress(scratch, GRADIENTS);
}

/** The value at a quadrature point of a field with `stride` values to a node. */
export function valueAt(body: Body, cell: i32, point: i32, field: usize, stride: i32): f64 {
  if (ISOPARAMETRIC) return interpolate(body, cell, point, field, stride);
  let sum: f64 = 0;
  for (let a = 0; a <= body.dimension; a++)
    sum += real(field, stride * nodeOf(body.dimension, body, cell, a));
  return sum / (body.dimension + 1);
}

function mapSimplex(body: Body, cell: i32, scratch: usize): void {
  let volume = shapeGradients(body.dimension, body, cell, gradientsIn(scratch));
  if (body.axisymmetric) {
    const radius = valueAt(body, cell, 0, body.coordinates, 3);
    for (let a = 0; a < 3; a++) vectorAt(gradientsIn(scratch), a).z = 1 / (3 * radius);
    volume *= 2 * Math.PI * radius;
  }
  setReal(scratch, VOLUMES, volume);
}

/** Puts a cell's geometry in `scratch`, for all that follows. Returns the number of its points. */
export function measureCell(body: Body, cell: i32, scratch: usize): i32 {
  if (ISOPARAMETRIC) outOfLine(mapCell)(body, cell, scratch);
  else outOfLine(mapSimplex)(body, cell, scratch);
  return pointCount(body, cell);
}

export function volumeAt(scratch: usize, point: i32): f64 {
  return real(scratch, VOLUMES + point);
}

/** In proportion to Nₐ. */
export function nodeWeight(body: Body, cell: i32, point: i32, a: i32): f64 {
  return ISOPARAMETRIC ? shapeValue(body, cell, point, a) : 1;
}

/** ∇Nₐ, which lasts until the next call. In axisymmetry its z is Nₐ/r. */
export function shapeGradient(scratch: usize, point: i32, a: i32): Vector {
  if (!ISOPARAMETRIC) return vectorAt(gradientsIn(scratch), a);
  return takeLane(gradientPair(scratch, point & ~1, a), point, vectorAt(gradientsIn(scratch), 0));
}

/** result ← ∇f, for a field with `stride` values to a node. */
export function gradientAt(
  dimension: i32,
  body: Body,
  cell: i32,
  point: i32,
  field: usize,
  stride: i32,
  scratch: usize,
  result: Vector,
): Vector {
  if (ISOPARAMETRIC) mappedGradient(dimension, body, cell, point, field, stride, scratch, result);
  else fieldGradient(dimension, body, cell, gradientsIn(scratch), field, stride, result);
  return result;
}

/** f/r, in axisymmetry. */
export function overRadius(body: Body, cell: i32, point: i32, field: usize, stride: i32): f64 {
  return valueAt(body, cell, point, field, stride) / valueAt(body, cell, point, body.coordinates, 3);
}

// A scalar field varies within a simplex, where the strain does not. So a function of it is integrated at sub-points,
// which share a quadrature point's volume equally. Elsewhere each quadrature point is its own one sub-point.

export function subpointCount(dimension: i32): i32 {
  return ISOPARAMETRIC ? 1 : dimension + 1;
}

export function valueAtSubpoint(
  dimension: i32,
  body: Body,
  cell: i32,
  point: i32,
  subpoint: i32,
  field: usize,
): f64 {
  if (ISOPARAMETRIC) return interpolate(body, cell, point, field, 1);
  return valueNearNode(dimension, body, cell, field, subpoint);
}
