// Williams's fields around a straight crack that ends at the origin and lies along x₁ < 0, for a unit K.
import { clearReals, setReal } from '../../../solver/kernels/memory';
import { entry, setRow } from '../algebra/square';

/** The gradient of √r f(θ), times `scale`. It has cos θ and sin θ, and f with its slope. */
function setGradient(gradient: usize, row: i32, scale: f64, cos: f64, sin: f64, f: f64, slope: f64): void {
  setRow(gradient, row, scale * (0.5 * f * cos - slope * sin), scale * (0.5 * f * sin + slope * cos), 0);
}

/** ∇u of mode 1, 2 or 3, whose u is √(r/2π) f(θ)/2μ. With λ* for λ it is that of plane stress. */
export function tipGradient(mode: i32, lambda: f64, mu: f64, x1: f64, x2: f64, gradient: usize): void {
  clearReals(gradient, 0, 9);
  const r = sqrt(x1 * x1 + x2 * x2);
  if (r == 0) return;
  const cos = x1 / r, sin = x2 / r; // prettier-ignore
  // Of θ/2.
  const c = sqrt(max(0, 0.5 + 0.5 * cos)), s = copysign(sqrt(max(0, 0.5 - 0.5 * cos)), x2); // prettier-ignore
  const kappa = (lambda + 3 * mu) / (lambda + mu);
  const scale = 1 / (2 * mu * sqrt(2 * Math.PI * r));
  if (mode == 1) {
    const size = kappa - cos;
    setGradient(gradient, 0, scale, cos, sin, c * size, c * sin - 0.5 * s * size);
    setGradient(gradient, 1, scale, cos, sin, s * size, s * sin + 0.5 * c * size);
  } else if (mode == 2) {
    const along = kappa + 2 + cos, across = kappa - 2 + cos; // prettier-ignore
    setGradient(gradient, 0, scale, cos, sin, s * along, 0.5 * c * along - s * sin);
    setGradient(gradient, 1, scale, cos, sin, -c * across, 0.5 * s * across + c * sin);
  } else {
    setGradient(gradient, 2, scale, cos, sin, 4 * s, 2 * c);
  }
}

/** σ ← λ tr ∇u I + μ (∇u + ∇uᵀ) */
export function tipStress(lambda: f64, mu: f64, planeStress: i32, gradient: usize, stress: usize): void {
  const pressure = lambda * (entry(gradient, 0, 0) + entry(gradient, 1, 1));
  for (let i = 0; i < 3; i++)
    for (let j = 0; j < 3; j++)
      setReal(
        stress,
        3 * i + j,
        mu * (entry(gradient, i, j) + entry(gradient, j, i)) + (i == j ? pressure : 0),
      );
  if (planeStress) setReal(stress, 8, 0);
}
