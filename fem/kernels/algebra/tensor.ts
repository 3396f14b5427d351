import { pair, realAddress, setPair } from '../../../solver/kernels/memory';

/** A symmetric tensor, in ParaView's order. */
@unmanaged
export class Tensor {
  xx: f64;
  yy: f64;
  zz: f64;
  xy: f64;
  yz: f64;
  xz: f64;
}

export function tensorAt(array: usize, real: i32): Tensor {
  return changetype<Tensor>(realAddress(array, real));
}

export function trace(t: Tensor): f64 {
  return t.xx + t.yy + t.zz;
}

/** result ← factor · t */
export function scaleTensor(factor: f64, t: Tensor, result: Tensor): Tensor {
  const from = changetype<usize>(t), to = changetype<usize>(result), both = f64x2.splat(factor); // prettier-ignore
  setPair(to, 0, f64x2.mul(both, pair(from, 0)));
  setPair(to, 2, f64x2.mul(both, pair(from, 2)));
  setPair(to, 4, f64x2.mul(both, pair(from, 4)));
  return result;
}
