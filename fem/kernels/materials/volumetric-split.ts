// Compression of the volume drives no damage: ψ⁻ = (1 + γ*) κ ⟨tr ε⟩₋²/2, with κ = λ + 2μ/3.
// γ* = 0 is the volumetric-deviatoric split, and any other the star-convex.
import { Tensor, trace } from '../algebra/tensor';

/** The factor of I⊗I in ∂²ψ⁻/∂ε². */
export function inactiveModulus(lambda: f64, mu: f64, gammaStar: f64, e: Tensor): f64 {
  return trace(e) < 0 ? (1 + gammaStar) * (lambda + (2.0 / 3) * mu) : 0;
}

export function volumetricEnergy(lambda: f64, mu: f64, gammaStar: f64, e: Tensor): f64 {
  return 0.5 * inactiveModulus(lambda, mu, gammaStar, e) * trace(e) * trace(e);
}
