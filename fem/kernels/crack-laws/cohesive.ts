// Wu's phase-field cohesive zone model, PF-CZM: γ = ((2d − d²)/ℓ + ℓ|∇d|²)/π.
import { Curve, setCurve } from './curve';

export const COHESIVE_NORMALISER: f64 = Math.PI;

/** α(d) = 2d − d² */
export function cohesiveDissipation(d: f64, curve: Curve): void {
  setCurve(curve, d * (2 - d), 2 - 2 * d, -2);
}

/** g = P / (P + Q), with P = (1 − d)^p for p = 2 or 2.5, and Q = a₁ d (1 + a₂ d + a₃ d²). */
export function cohesiveDegradation(d: f64, p: f64, a1: f64, a2: f64, a3: f64, curve: Curve): void {
  const sound = max(1 - d, 0);
  const root = p == 2 ? 1 : sqrt(sound);
  const P = sound * sound * root;
  const dP = -p * sound * root;
  const Q = a1 * d * (1 + d * (a2 + d * a3));
  const dQ = a1 * (1 + d * (2 * a2 + 3 * d * a3));
  const inverse = 1 / (P + Q);
  const slope = (dP * Q - P * dQ) * inverse * inverse;
  const bend = p * (p - 1) * root * Q - P * a1 * (2 * a2 + 6 * d * a3);
  setCurve(curve, P * inverse, slope, (bend * inverse - 2 * slope * (dP + dQ)) * inverse);
}
