// Chooses among the crack laws, each a degradation g(d) and a density γ = (α(d)/ℓ + ℓ|∇d|²)/c.
import { real, realAddress } from '../../solver/kernels/memory';
import { AT1_NORMALISER, at1Dissipation } from './at1';
import { AT2_NORMALISER, at2Dissipation, degradation, quadraticDegradation } from './at2';
import { Body, CURVE, nodeOf } from './body';
import { COHESIVE_NORMALISER, cohesiveDegradation, cohesiveDissipation } from './cohesive';
import { Curve } from './curve';
import { outOfLine } from '../../solver/kernels/out-of-line';
import { nodalSum } from './simplex';

// In the order of `CRACK_LAWS`.
const AT2: i32 = 0;
const AT1: i32 = 1;
const COHESIVE: i32 = 2;
/** In units of Gc/ℓ. */
const LEAST_CURVATURE: f64 = 1e-6;

export function curveIn(scratch: usize): Curve {
  return changetype<Curve>(realAddress(scratch, CURVE));
}

/** c */
export function normaliser(body: Body): f64 {
  return body.law == AT2 ? AT2_NORMALISER : body.law == AT1 ? AT1_NORMALISER : COHESIVE_NORMALISER;
}

/** α(d) */
export function dissipationAt(body: Body, d: f64, curve: Curve): Curve {
  if (body.law == AT2) at2Dissipation(d, curve);
  else if (body.law == AT1) at1Dissipation(d, curve);
  else cohesiveDissipation(d, curve);
  return curve;
}

/** g(d), without the residual stiffness. */
export function degradationAt(body: Body, cell: i32, d: f64, curve: Curve): Curve {
  const shape = body.constants;
  if (body.law != COHESIVE) quadraticDegradation(d, curve);
  else cohesiveDegradation(d, shape.exponent, real(body.ductility, cell), shape.a2, shape.a3, curve);
  return curve;
}

/** Gc/(cℓ) */
export function localCost(body: Body, cell: i32, length: f64): f64 {
  return real(body.toughness, cell) / (normaliser(body) * length);
}

/** It keeps the matrix definite, and does not move the minimum, since the slope stays exact. */
export function leastCurvature(body: Body, cell: i32, length: f64): f64 {
  return (LEAST_CURVATURE * real(body.toughness, cell)) / length;
}

/** The slope, and the curvature or `least`, of f(d) = g(d) ψ + cost α(d) + drag (d − old)²/2. */
export function localEnergy(
  body: Body,
  cell: i32,
  psi: f64,
  cost: f64,
  d: f64,
  old: f64,
  drag: f64,
  least: f64,
  curve: Curve,
): Curve {
  let slope = psi * degradationAt(body, cell, d, curve).slope;
  const curvature = psi * curve.curvature;
  slope += cost * dissipationAt(body, d, curve).slope;
  curve.slope = slope + drag * (d - old);
  curve.curvature = max(curvature + cost * curve.curvature + drag, least);
  return curve;
}

// The rest is for simplices. Gauss' rule of degree 2 has a point near each node. There Nₐ is `farShape`,
// plus `nearShape` for that node.

export function farShape(dimension: i32): f64 {
  return dimension == 2 ? 1.0 / 6 : 0.1381966011250105;
}

export function nearShape(dimension: i32): f64 {
  return 1 - (dimension + 1) * farShape(dimension);
}

export function valueAtPoint(dimension: i32, body: Body, cell: i32, field: usize, point: i32): f64 {
  const own = real(field, nodeOf(dimension, body, cell, point));
  return farShape(dimension) * nodalSum(dimension, body, cell, field) + nearShape(dimension) * own;
}

function meanAtPoints(body: Body, cell: i32, damage: usize, scratch: usize): f64 {
  const dimension = body.dimension;
  let sum: f64 = 0;
  for (let point = 0; point <= dimension; point++)
    sum += degradationAt(
      body,
      cell,
      valueAtPoint(dimension, body, cell, damage, point),
      curveIn(scratch),
    ).value;
  return sum / (dimension + 1);
}

/** The mean of g(d) + k over a cell. */
export function meanDegradation(
  dimension: i32,
  body: Body,
  cell: i32,
  damage: usize,
  residualStiffness: f64,
  scratch: usize,
): f64 {
  if (body.law != COHESIVE) return degradation(dimension, body, cell, damage, residualStiffness);
  return outOfLine(meanAtPoints)(body, cell, damage, scratch) + residualStiffness;
}

/** The mean of α(d)/ℓ over a cell. */
export function meanDissipation(body: Body, cell: i32, damage: usize, length: f64, scratch: usize): f64 {
  const dimension = body.dimension;
  let sum: f64 = 0;
  for (let point = 0; point <= dimension; point++)
    sum += dissipationAt(body, valueAtPoint(dimension, body, cell, damage, point), curveIn(scratch)).value;
  return sum / ((dimension + 1) * length);
}
