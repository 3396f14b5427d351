// The AT2 model: g(d) = (1 − d)² + k, and γ = (d²/ℓ + ℓ|∇d|²)/2.
import { Body } from './body';
import { Curve, setCurve } from './curve';
import { dotOf, fieldGradient, meanSquare, vectorAt } from './simplex';
import { FIELD_GRADIENT } from './strain';

export const AT2_NORMALISER: f64 = 2;

/** α(d) = d² */
export function at2Dissipation(d: f64, curve: Curve): void {
  setCurve(curve, d * d, 2 * d, 2);
}

export function quadraticDegradation(d: f64, curve: Curve): void {
  setCurve(curve, (1 - d) * (1 - d), 2 * (d - 1), 2);
}

// The rest integrates these in closed form, for speed.

/** The mean of g(d) over a cell. */
export function degradation(
  dimension: i32,
  body: Body,
  cell: i32,
  damage: usize,
  residualStiffness: f64,
): f64 {
  return meanSquare(dimension, body, cell, damage, 1) + residualStiffness;
}

/** The mean of γ over a cell, from the shape gradients in `scratch`. */
export function crackDensity(
  dimension: i32,
  body: Body,
  cell: i32,
  damage: usize,
  length: f64,
  scratch: usize,
): f64 {
  const slope = vectorAt(scratch, FIELD_GRADIENT);
  fieldGradient(dimension, body, cell, scratch, damage, 1, slope);
  return (
    0.5 * (meanSquare(dimension, body, cell, damage, 0) / length + length * dotOf(dimension, slope, slope))
  );
}

// g(d) ψ + Gc γ is stationary where  reaction · d − diffusion · Δd = source.

export function reaction(psi: f64, toughness: f64, length: f64): f64 {
  return 2 * psi + toughness / length;
}

export function diffusion(toughness: f64, length: f64): f64 {
  return toughness * length;
}

export function source(psi: f64): f64 {
  return 2 * psi;
}
