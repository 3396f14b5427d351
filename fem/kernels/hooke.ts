// Isotropic linear elasticity. Plane stress is plane strain with λ replaced by 2λμ/(λ + 2μ).
import { addProduct, addReal, laneSum, low, pair, setPair } from '../../solver/kernels/memory';
import { Vector } from './simplex';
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

/** block += λ M + μ Mᵀ + μ tr M I, for M = ∇Nₐ ⊗ ∇N_b. Anti-plane shear has the last term only. */
// prettier-ignore
export function addStiffnessOf(
  dimension: i32, size: i32, block: usize, lambda: f64, mu: f64,
  xx: f64, xy: f64, xz: f64,
  yx: f64, yy: f64, yz: f64,
  zx: f64, zy: f64, zz: f64,
): void {
  const shear = mu * (dimension == 2 ? xx + yy : xx + yy + zz);
  if (size == 1) {
    addReal(block, 0, shear);
    return;
  }
  addReal(block, 0, (lambda + mu) * xx + shear);
  addReal(block, 1, lambda * xy + mu * yx);
  addReal(block, size, lambda * yx + mu * xy);
  addReal(block, size + 1, (lambda + mu) * yy + shear);
  if (size == 2) return;
  addReal(block, 2, lambda * xz + mu * zx);
  addReal(block, 5, lambda * yz + mu * zy);
  addReal(block, 6, lambda * zx + mu * xz);
  addReal(block, 7, lambda * zy + mu * yz);
  addReal(block, 8, (lambda + mu) * zz + shear);
}

function addTerms(block: usize, index: i32, p: v128, a: v128, q: v128, b: v128): void {
  setPair(block, index, f64x2.add(pair(block, index), addProduct(f64x2.mul(p, a), q, b)));
}

// prettier-ignore
/**
 * The same, for the shape gradients (x, y, z) and b, two entries at a time. Entry ij is λ aᵢ bⱼ + μ aⱼ bᵢ + δᵢⱼ μ a·b.
 * The factors of b are the same for all the blocks of a row, so the compiler forms them once.
 */
export function addStiffness(dimension: i32, block: usize, lambda: f64, mu: f64, x: f64, y: f64, z: f64, b: Vector): void {
  const lx = lambda * x, ly = lambda * y, lz = lambda * z, mx = mu * x, my = mu * y, mz = mu * z;
  const at = changetype<usize>(b);
  const bx = v128.load64_splat(at), by = v128.load64_splat(at, 8);
  if (dimension == 2) {
    addTerms(block, 0, f64x2(lx + 2 * mx, my), bx, f64x2(my, lx), by);
    addTerms(block, 2, f64x2(ly, mx), bx, f64x2(mx, ly + 2 * my), by);
    return;
  }
  const bz = v128.load64_splat(at, 16);
  const bxy = v128.shuffle<f64>(bx, by, 0, 2);
  setPair(block, 0, addProduct(addProduct(addProduct(pair(block, 0), f64x2(lx + 2 * mx, my), bx), f64x2(my, lx), by), f64x2(mz, 0), bz));
  addTerms(block, 2, f64x2(mz, mx), bxy, f64x2(lx, ly), v128.shuffle<f64>(bz, bx, 0, 2));
  setPair(block, 4, addProduct(addProduct(addProduct(pair(block, 4), f64x2(mx, 0), bx), f64x2(ly + 2 * my, mz), by), f64x2(mz, ly), bz));
  addTerms(block, 6, f64x2.splat(lz), bxy, f64x2(mx, my), bz);
  addReal(block, 8, laneSum(f64x2.mul(f64x2(mx, my), bxy)) + (lz + 2 * mz) * low(bz));
}
