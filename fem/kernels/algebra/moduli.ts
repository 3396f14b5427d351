// A tangent ∂σ/∂ε is a 6 × 6 array in the order of `Tensor`, acting on engineering shear strains.
// A 2D model uses the first `order` = 4 rows and columns.
import { addReal, real, realAddress, setReal } from '../../../solver/kernels/memory';
import { Tensor } from './tensor';

export function orderOf(dimension: i32): i32 {
  return dimension == 2 ? 4 : 6;
}

export function moduliRow(moduli: usize, row: i32): usize {
  return realAddress(moduli, 6 * row);
}

/** D ← λ I⊗I + 2μ 𝕀 */
export function setIsotropic(order: i32, lambda: f64, mu: f64, moduli: usize): void {
  for (let i = 0; i < order; i++) {
    const row = moduliRow(moduli, i);
    for (let j = 0; j < order; j += 2) v128.store(realAddress(row, j), f64x2.splat(0));
    setReal(row, i, i < 3 ? 2 * mu : mu);
  }
  addVolumetric(lambda, moduli);
}

/** D += modulus · I⊗I */
export function addVolumetric(modulus: f64, moduli: usize): void {
  for (let i = 0; i < 3; i++) {
    const row = moduliRow(moduli, i);
    addReal(row, 0, modulus);
    addReal(row, 1, modulus);
    addReal(row, 2, modulus);
  }
}

/** D += weight · M⊗M */
export function addOuter(order: i32, weight: f64, m: usize, moduli: usize): void {
  for (let i = 0; i < order; i++) {
    const factor = weight * real(m, i);
    for (let j = 0; j < order; j++) addReal(moduliRow(moduli, i), j, factor * real(m, j));
  }
}

/** result ← D ε. It may be ε itself. */
export function applyModuli(order: i32, moduli: usize, e: Tensor, result: Tensor): Tensor {
  const xx = e.xx, yy = e.yy, zz = e.zz, xy = 2 * e.xy, yz = 2 * e.yz, xz = 2 * e.xz; // prettier-ignore
  for (let i = 0; i < order; i++) {
    const row = moduliRow(moduli, i);
    const planar = real(row, 0) * xx + real(row, 1) * yy + real(row, 2) * zz + real(row, 3) * xy;
    setReal(
      changetype<usize>(result),
      i,
      order == 4 ? planar : planar + real(row, 4) * yz + real(row, 5) * xz,
    );
  }
  if (order == 4) result.yz = result.xz = 0;
  return result;
}

/** Whether a A + b B is positive definite, by elimination in `work`. */
export function isDefinite(order: i32, a: f64, first: usize, b: f64, second: usize, work: usize): bool {
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) {
      let entry = a * real(first, 6 * i + j) + b * real(second, 6 * i + j);
      for (let k = 0; k < j; k++) entry -= real(work, 6 * i + k) * real(work, 6 * j + k) * real(work, 7 * k);
      if (j == i && !(entry > 0)) return false;
      setReal(work, 6 * i + j, j == i ? 1 / entry : entry);
    }
  }
  return true;
}
