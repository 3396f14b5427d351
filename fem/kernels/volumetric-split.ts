// Damage spares compression of the volume: ψ⁻ = (1 + γ*) κ ⟨tr ε⟩₋²/2, with κ = λ + 2μ/3.
// γ* = 0 is the volumetric-deviatoric split, and any other the star-convex.
import { addVolumetric } from './moduli';
import { Tensor } from './strain';

function sparedModulus(lambda: f64, mu: f64, gammaStar: f64, e: Tensor): f64 {
  return e.xx + e.yy + e.zz < 0 ? (1 + gammaStar) * (lambda + (2.0 / 3) * mu) : 0;
}

export function volumetricEnergy(lambda: f64, mu: f64, gammaStar: f64, e: Tensor): f64 {
  const trace = e.xx + e.yy + e.zz;
  return 0.5 * sparedModulus(lambda, mu, gammaStar, e) * trace * trace;
}

export function addVolumetricTangent(lambda: f64, mu: f64, gammaStar: f64, e: Tensor, moduli: usize): void {
  addVolumetric(sparedModulus(lambda, mu, gammaStar, e), moduli);
}
