// Hooke's stiffness of a cell of any shape, two Gauss points at a time.
import { addProduct, addReal, laneSum, pair, realAddress } from '../../../solver/kernels/memory';
import { gradientPair } from '../elements/isoparametric';
import { scalePair, vectorPair } from '../elements/pairs';
import { blockOf, hasRow, rowsIn } from '../integrals/cell-rows';
import { FLUX_PAIRS, WEIGHTS } from '../mesh/scratch';

/** block += λ M + μ Mᵀ + μ tr M I, for M = ∇Nₐ ⊗ ∇N_b. Anti-plane shear has the last term only. */
// prettier-ignore
function addStiffnessOf(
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

/** Integrates ∇Nₐ ⊗ ∇N_b, given ∇Nₐ times the weights in `weighted`, and adds the blocks (a, b) and (b, a). */
function addBlocks(
  dimension: i32,
  size: i32,
  points: i32,
  a: i32,
  b: i32,
  weighted: usize,
  lambda: f64,
  mu: f64,
  scratch: usize,
): void {
  const zero = f64x2.splat(0);
  let sxx = zero, sxy = zero, sxz = zero, syx = zero, syy = zero, syz = zero, szx = zero, szy = zero, szz = zero; // prettier-ignore
  for (let point = 0; point < points; point += 2) {
    const own = vectorPair(weighted, point >> 1);
    const other = gradientPair(scratch, point, b);
    sxx = addProduct(sxx, own.x, other.x);
    syy = addProduct(syy, own.y, other.y);
    if (size == 1) continue;
    sxy = addProduct(sxy, own.x, other.y);
    syx = addProduct(syx, own.y, other.x);
    if (size == 2) continue;
    sxz = addProduct(sxz, own.x, other.z);
    syz = addProduct(syz, own.y, other.z);
    szx = addProduct(szx, own.z, other.x);
    szy = addProduct(szy, own.z, other.y);
    szz = addProduct(szz, own.z, other.z);
  }
  const xx = laneSum(sxx), xy = laneSum(sxy), xz = laneSum(sxz); // prettier-ignore
  const yx = laneSum(syx), yy = laneSum(syy), yz = laneSum(syz); // prettier-ignore
  const zx = laneSum(szx), zy = laneSum(szy), zz = laneSum(szz); // prettier-ignore
  const rows = rowsIn(scratch);
  if (hasRow(rows, a))
    addStiffnessOf(dimension, size, blockOf(size, rows, a, b), lambda, mu, xx, xy, xz, yx, yy, yz, zx, zy, zz); // prettier-ignore
  if (b != a && hasRow(rows, b))
    addStiffnessOf(dimension, size, blockOf(size, rows, b, a), lambda, mu, xx, yx, zx, xy, yy, zy, xz, yz, zz); // prettier-ignore
}

/** With each point's volume times its degradation in `WEIGHTS`. */
export function addElasticCell(
  dimension: i32,
  size: i32,
  points: i32,
  lambda: f64,
  mu: f64,
  scratch: usize,
): void {
  const weighted = realAddress(scratch, FLUX_PAIRS);
  for (let a = 0, corners = rowsIn(scratch).corners; a < corners; a++) {
    for (let point = 0; point < points; point += 2)
      scalePair(
        pair(scratch, WEIGHTS + point),
        gradientPair(scratch, point, a),
        vectorPair(weighted, point >> 1),
      );
    for (let b = 0; b <= a; b++) addBlocks(dimension, size, points, a, b, weighted, lambda, mu, scratch);
  }
}
