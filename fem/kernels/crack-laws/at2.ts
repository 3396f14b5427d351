// The AT2 model: g(d) = (1 − d)² + k, and γ = (d²/ℓ + ℓ|∇d|²)/2.
import { Curve, setCurve } from './curve';

export const AT2_NORMALISER: f64 = 2;

/** α(d) = d² */
export function at2Dissipation(d: f64, curve: Curve): void {
  setCurve(curve, d * d, 2 * d, 2);
}

export function quadraticDegradation(d: f64, curve: Curve): void {
  setCurve(curve, (1 - d) * (1 - d), 2 * (d - 1), 2);
}
