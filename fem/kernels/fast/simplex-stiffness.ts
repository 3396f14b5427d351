// Hooke's stiffness of a simplex.
import { blockAt, Matrix } from '../../../solver/kernels/matrix';
import { addProduct, addReal, laneSum, low, pair, setPair } from '../../../solver/kernels/memory';
import { Vector, vectorAt } from '../algebra/vector';
import { Body, nodeOf, rowOf, slotAt, slotsOf } from '../mesh/body';
import { owns } from '../mesh/traverse';

function addTerms(block: usize, index: i32, p: v128, a: v128, q: v128, b: v128): void {
  setPair(block, index, f64x2.add(pair(block, index), addProduct(f64x2.mul(p, a), q, b)));
}

// prettier-ignore
/**
 * block += λ aᵢ bⱼ + μ aⱼ bᵢ + δᵢⱼ μ a·b, for the shape gradients a = (x, y, z) and b, two entries at a time.
 * The factors of b are the same for all the blocks of a row, so the compiler forms them once.
 */
function addStiffness(dimension: i32, block: usize, lambda: f64, mu: f64, x: f64, y: f64, z: f64, b: Vector): void {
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

// prettier-ignore
export function addElasticSimplex(
  dimension: i32, body: Body, matrix: Matrix, cell: i32, first: i32, end: i32, gradients: usize, lambda: f64, mu: f64,
): void {
  for (let a = 0; a <= dimension; a++) {
    const node = nodeOf(dimension, body, cell, a);
    if (!owns(first, end, node)) continue;
    const row = rowOf(dimension, matrix, node);
    const slots = slotsOf(dimension, body, cell, a);
    const own = vectorAt(gradients, a);
    const x = own.x, y = own.y, z = own.z;
    addStiffness(dimension, blockAt(dimension, row, slotAt(slots, 0)), lambda, mu, x, y, z, vectorAt(gradients, 0));
    addStiffness(dimension, blockAt(dimension, row, slotAt(slots, 1)), lambda, mu, x, y, z, vectorAt(gradients, 1));
    addStiffness(dimension, blockAt(dimension, row, slotAt(slots, 2)), lambda, mu, x, y, z, vectorAt(gradients, 2));
    if (dimension == 3) addStiffness(3, blockAt(3, row, slotAt(slots, 3)), lambda, mu, x, y, z, vectorAt(gradients, 3));
  }
}
