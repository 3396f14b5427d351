// The AT1 model: γ = 3(d/ℓ + ℓ|∇d|²)/8, with AT2's degradation. It is elastic up to ψ = 3Gc / (16ℓ).
import { Curve, setCurve } from './curve';

export const AT1_NORMALISER: f64 = 8.0 / 3;

/** α(d) = d */
export function at1Dissipation(d: f64, curve: Curve): void {
  setCurve(curve, d, 1, 0);
}
