// A cell's Gauss points go two at a time, one in each lane. Every rule has an even number of them.
import { addProduct, real, realAddress } from '../../../solver/kernels/memory';
import { setVector, Vector } from '../algebra/vector';

/** A vector at two points. */
@unmanaged
export class VectorPair {
  x: v128;
  y: v128;
  z: v128;
}

export function vectorPair(array: usize, index: i32): VectorPair {
  return changetype<VectorPair>(realAddress(array, 6 * index));
}

export function dotPair(dimension: i32, a: VectorPair, b: VectorPair): v128 {
  const planar = addProduct(f64x2.mul(a.x, b.x), a.y, b.y);
  return dimension == 2 ? planar : addProduct(planar, a.z, b.z);
}

/** result ← factor · a */
export function scalePair(factor: v128, a: VectorPair, result: VectorPair): void {
  result.x = f64x2.mul(factor, a.x);
  result.y = f64x2.mul(factor, a.y);
  result.z = f64x2.mul(factor, a.z);
}

/** a b − c d */
export function minor(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** result ← a × b */
export function crossPair(a: VectorPair, b: VectorPair, result: VectorPair): void {
  result.x = minor(a.y, b.z, a.z, b.y);
  result.y = minor(a.z, b.x, a.x, b.z);
  result.z = minor(a.x, b.y, a.y, b.x);
}

/** result ← the lane that holds this point. */
export function takeLane(both: VectorPair, point: i32, result: Vector): Vector {
  const lane = realAddress(changetype<usize>(both), point & 1);
  setVector(result, real(lane, 0), real(lane, 2), real(lane, 4));
  return result;
}
