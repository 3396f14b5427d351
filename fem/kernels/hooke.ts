// Isotropic linear elasticity. Plane stress is plane strain with λ replaced by 2λμ/(λ + 2μ).
import { addReal } from '../../solver/kernels/memory';
import { dotOf, Vector } from './simplex';
import { Tensor } from './strain';

/** ψ = λ (tr ε)²/2 + μ ε:ε */
export function energyDensity(lambda: f64, mu: f64, e: Tensor): f64 {
  const trace = e.xx + e.yy + e.zz;
  const squares = e.xx * e.xx + e.yy * e.yy + e.zz * e.zz + 2 * (e.xy * e.xy + e.yz * e.yz + e.xz * e.xz);
  return 0.5 * lambda * trace * trace + mu * squares;
}

/** Turns ε into σ = λ tr ε I + 2μ ε, in place. */
export function stressOf(lambda: f64, mu: f64, e: Tensor): Tensor {
  const pressure = lambda * (e.xx + e.yy + e.zz);
  e.xx = pressure + 2 * mu * e.xx;
  e.yy = pressure + 2 * mu * e.yy;
  e.zz = pressure + 2 * mu * e.zz;
  e.xy *= 2 * mu;
  e.yz *= 2 * mu;
  e.xz *= 2 * mu;
  return e;
}

/** block += λ a⊗b + μ b⊗a + μ (a·b) I, for shape gradients a and b. Anti-plane shear has the last term only. */
export function addStiffness(
  dimension: i32,
  size: i32,
  block: usize,
  lambda: f64,
  mu: f64,
  a: Vector,
  b: Vector,
): void {
  const shear = mu * dotOf(dimension, a, b);
  if (size == 1) {
    addReal(block, 0, shear);
    return;
  }
  const xy = a.x * b.y;
  const yx = a.y * b.x;
  addReal(block, 0, (lambda + mu) * (a.x * b.x) + shear);
  addReal(block, 1, lambda * xy + mu * yx);
  addReal(block, size, lambda * yx + mu * xy);
  addReal(block, size + 1, (lambda + mu) * (a.y * b.y) + shear);
  if (size == 2) return;
  const xz = a.x * b.z;
  const zx = a.z * b.x;
  const yz = a.y * b.z;
  const zy = a.z * b.y;
  addReal(block, 2, lambda * xz + mu * zx);
  addReal(block, 5, lambda * yz + mu * zy);
  addReal(block, 6, lambda * zx + mu * xz);
  addReal(block, 7, lambda * zy + mu * yz);
  addReal(block, 8, (lambda + mu) * (a.z * b.z) + shear);
}
