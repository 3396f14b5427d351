// Chooses among the crack laws, each a degradation g(d) and a density γ = (α(d)/ℓ + ℓ|∇d|²)/c.
import { real, realAddress } from '../../../solver/kernels/memory';
import { outOfLine } from '../../../solver/kernels/out-of-line';
import { subpointCount, valueAtSubpoint } from '../elements/element';
import { meanSquare } from '../elements/simplex';
import { Body } from '../mesh/body';
import { CURVE } from '../mesh/scratch';
import { AT1_NORMALISER, at1Dissipation } from './at1';
import { AT2_NORMALISER, at2Dissipation, quadraticDegradation } from './at2';
import { COHESIVE_NORMALISER, cohesiveDegradation, cohesiveDissipation } from './cohesive';
import { Curve } from './curve';

export enum CrackLaw {
  AT2,
  AT1,
  PF_CZM,
  None,
}

export function curveIn(scratch: usize): Curve {
  return changetype<Curve>(realAddress(scratch, CURVE));
}

/** c */
export function normaliser(body: Body): f64 {
  return body.law == CrackLaw.AT2
    ? AT2_NORMALISER
    : body.law == CrackLaw.AT1
      ? AT1_NORMALISER
      : COHESIVE_NORMALISER;
}

/** α(d) */
export function dissipation(body: Body, d: f64, curve: Curve): Curve {
  if (body.law == CrackLaw.AT2) at2Dissipation(d, curve);
  else if (body.law == CrackLaw.AT1) at1Dissipation(d, curve);
  else cohesiveDissipation(d, curve);
  return curve;
}

/** g(d), without the residual stiffness. */
export function degradation(body: Body, cell: i32, d: f64, curve: Curve): Curve {
  if (body.law != CrackLaw.PF_CZM) quadraticDegradation(d, curve);
  else cohesiveDegradation(d, body.exponent, real(body.ductility, cell), body.a2, body.a3, curve);
  return curve;
}

function meanDegradation(body: Body, cell: i32, point: i32, damage: usize, scratch: usize): f64 {
  const count = subpointCount(body.dimension);
  let sum: f64 = 0;
  for (let sub = 0; sub < count; sub++)
    sum += degradation(
      body,
      cell,
      valueAtSubpoint(body.dimension, body, cell, point, sub, damage),
      curveIn(scratch),
    ).value;
  return sum / count;
}

/** g(d) at a quadrature point. Over a simplex the mean of (1 − d)² has a closed form. */
export function degradationAt(
  dimension: i32,
  body: Body,
  cell: i32,
  point: i32,
  damage: usize,
  scratch: usize,
): f64 {
  if (ISOPARAMETRIC) return meanDegradation(body, cell, point, damage, scratch);
  if (body.law != CrackLaw.PF_CZM) return meanSquare(dimension, body, cell, damage, 1);
  return outOfLine(meanDegradation)(body, cell, point, damage, scratch);
}
