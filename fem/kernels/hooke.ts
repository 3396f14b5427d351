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
  // Everything is read before anything is written: the compiler must assume that a write changes it.
  const ax = a.x, ay = a.y, az = a.z; // prettier-ignore
  const bx = b.x, by = b.y, bz = b.z; // prettier-ignore
  addReal(block, 0, (lambda + mu) * (ax * bx) + shear);
  addReal(block, 1, lambda * (ax * by) + mu * (ay * bx));
  addReal(block, size, lambda * (ay * bx) + mu * (ax * by));
  addReal(block, size + 1, (lambda + mu) * (ay * by) + shear);
  if (size == 2) return;
  addReal(block, 2, lambda * (ax * bz) + mu * (az * bx));
  addReal(block, 5, lambda * (ay * bz) + mu * (az * by));
  addReal(block, 6, lambda * (az * bx) + mu * (ax * bz));
  addReal(block, 7, lambda * (az * by) + mu * (ay * bz));
  addReal(block, 8, (lambda + mu) * (az * bz) + shear);
}
