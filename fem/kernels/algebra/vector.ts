import { realAddress } from '../../../solver/kernels/memory';

@unmanaged
export class Vector {
  x: f64;
  y: f64;
  z: f64;
}

export function vectorAt(array: usize, index: i32): Vector {
  return changetype<Vector>(realAddress(array, 3 * index));
}

export function dotOf(dimension: i32, a: Vector, b: Vector): f64 {
  const planar = a.x * b.x + a.y * b.y;
  return dimension == 2 ? planar : planar + a.z * b.z;
}

export function setVector(vector: Vector, x: f64, y: f64, z: f64): void {
  vector.x = x;
  vector.y = y;
  vector.z = z;
}
