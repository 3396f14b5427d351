// A cell at its samples, the points where its strain is taken, in any kinematics. Among simplices alone a cell has
// one sample, which stands for its mean. In any other mesh the samples are the Gauss points.
import { real, setReal } from '../../solver/kernels/memory';
import { Body, nodeOf, sampleCount, VOLUMES } from './body';
import { curveIn, degradationAt, dissipationAt, meanDegradation, meanDissipation } from './crack-laws';
import { derivativePair, differentiate, gradientPair, mapCell, slopeAt } from './isoparametric/element';
import { takeLane } from './isoparametric/pairs';
import { interpolate, shapeValue } from './isoparametric/shape-functions';
import { outOfLine } from '../../solver/kernels/out-of-line';
import { fieldGradient, shapeGradients, Vector, vectorAt } from './simplex';
import { FIELD_GRADIENT, strainOf, symmetricPart, Tensor } from './strain';

/** The sum over a triangle's nodes of a field with `stride` values to a node. */
function cornerSum(body: Body, cell: i32, field: usize, stride: i32): f64 {
  let sum: f64 = 0;
  for (let a = 0; a < 3; a++) sum += real(field, stride * nodeOf(2, body, cell, a));
  return sum;
}

/** Leaves the shape gradients in `scratch`. A ring is taken at its centre, and a gradient's z then holds N/r. */
export function simplexVolume(body: Body, cell: i32, scratch: usize): f64 {
  const measure = outOfLine(shapeGradients)(body.dimension, body, cell, scratch);
  if (!body.axisymmetric) return measure;
  const radius = cornerSum(body, cell, body.points, 3) / 3;
  for (let a = 0; a < 3; a++) vectorAt(scratch, a).z = 1 / (3 * radius);
  return 2 * Math.PI * radius * measure;
}

/** Puts a cell's geometry in `scratch`, for all that follows. Returns the number of its samples. */
export function measureCell(body: Body, cell: i32, scratch: usize): i32 {
  if (ISOPARAMETRIC) outOfLine(mapCell)(body, cell, scratch);
  else setReal(scratch, VOLUMES, simplexVolume(body, cell, scratch));
  return sampleCount(body, cell);
}

/** Like `measureCell`, and prepares for `sampleStrain`. */
export function deformCell(body: Body, cell: i32, u: usize, scratch: usize): i32 {
  const points = measureCell(body, cell, scratch);
  if (ISOPARAMETRIC) outOfLine(differentiate)(body, cell, u, body.components, scratch);
  return points;
}

export function sampleVolume(scratch: usize, point: i32): f64 {
  return real(scratch, VOLUMES + point);
}

/** In proportion to Nₐ. */
export function sampleShare(body: Body, cell: i32, point: i32, a: i32): f64 {
  return ISOPARAMETRIC ? shapeValue(body, cell, point, a) : 1;
}

/** ∇Nₐ, which lasts until the next call. */
export function sampleGradient(scratch: usize, point: i32, a: i32): Vector {
  if (!ISOPARAMETRIC) return vectorAt(scratch, a);
  return takeLane(gradientPair(scratch, point & ~1, a), point, vectorAt(scratch, 0));
}

/** result ← ∇f, for a scalar field. */
export function sampleSlope(
  body: Body,
  cell: i32,
  point: i32,
  field: usize,
  scratch: usize,
  result: Vector,
): void {
  if (ISOPARAMETRIC) slopeAt(body, cell, point, field, scratch, result);
  else fieldGradient(body.dimension, body, cell, scratch, field, 1, result);
}

/** f/r in a ring, for a field with `stride` values to a node. */
export function overRadius(
  body: Body,
  cell: i32,
  point: i32,
  field: usize,
  stride: i32,
  scratch: usize,
): f64 {
  if (!ISOPARAMETRIC) return cornerSum(body, cell, field, stride) * vectorAt(scratch, 0).z;
  return interpolate(body, cell, point, field, stride) / interpolate(body, cell, point, body.points, 3);
}

function strainAtPoint(components: i32, point: i32, scratch: usize): Tensor {
  for (let i = 0; i < components; i++)
    takeLane(derivativePair(scratch, point & ~1, i), point, vectorAt(scratch, FIELD_GRADIENT + i));
  return symmetricPart(components, scratch);
}

/** Leaves ∇u in `scratch` too. In a ring, zz is the hoop strain u_r / r. */
export function sampleStrain(body: Body, cell: i32, point: i32, u: usize, scratch: usize): Tensor {
  const strain = ISOPARAMETRIC
    ? strainAtPoint(body.components, point, scratch)
    : outOfLine(strainOf)(body.dimension, body.components, body, cell, u, scratch);
  if (body.axisymmetric) strain.zz = overRadius(body, cell, point, u, 2, scratch);
  return strain;
}

/** g(d) + k */
export function sampleDegradation(
  dimension: i32,
  body: Body,
  cell: i32,
  point: i32,
  damage: usize,
  k: f64,
  scratch: usize,
): f64 {
  if (!ISOPARAMETRIC) return meanDegradation(dimension, body, cell, damage, k, scratch);
  return degradationAt(body, cell, interpolate(body, cell, point, damage, 1), curveIn(scratch)).value + k;
}

/** α(d)/ℓ */
export function sampleDissipation(
  body: Body,
  cell: i32,
  point: i32,
  damage: usize,
  length: f64,
  scratch: usize,
): f64 {
  if (!ISOPARAMETRIC) return meanDissipation(body, cell, damage, length, scratch);
  return dissipationAt(body, interpolate(body, cell, point, damage, 1), curveIn(scratch)).value / length;
}
