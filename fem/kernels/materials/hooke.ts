// Isotropic linear elasticity.
import { scaleTensor, Tensor, trace } from '../algebra/tensor';

/** ψ = λ (tr ε)²/2 + μ ε:ε */
export function energyDensity(lambda: f64, mu: f64, e: Tensor): f64 {
  const squares = e.xx * e.xx + e.yy * e.yy + e.zz * e.zz + 2 * (e.xy * e.xy + e.yz * e.yz + e.xz * e.xz);
  return 0.5 * lambda * trace(e) * trace(e) + mu * squares;
}

/** σ ← λ tr ε I + 2μ ε */
export function setStress(lambda: f64, mu: f64, e: Tensor, stress: Tensor): void {
  const pressure = lambda * trace(e);
  scaleTensor(2 * mu, e, stress);
  stress.xx += pressure;
  stress.yy += pressure;
  stress.zz += pressure;
}
