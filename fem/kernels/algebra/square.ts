// Tensors of 3 × 3 entries by rows, which need not be symmetric.
import { real, setReal } from '../../../solver/kernels/memory';
import { Tensor } from './tensor';

export function entry(square: usize, i: i32, j: i32): f64 {
  return real(square, 3 * i + j);
}

export function setRow(square: usize, i: i32, x: f64, y: f64, z: f64): void {
  setReal(square, 3 * i, x);
  setReal(square, 3 * i + 1, y);
  setReal(square, 3 * i + 2, z);
}

export function setSymmetric(square: usize, t: Tensor): void {
  setRow(square, 0, t.xx, t.xy, t.xz);
  setRow(square, 1, t.xy, t.yy, t.yz);
  setRow(square, 2, t.xz, t.yz, t.zz);
}

/** result ← R A Rᵀ: the components of A along the axes that are the rows of R. */
export function turn(axes: usize, square: usize, result: usize): void {
  for (let i = 0; i < 3; i++) {
    const a = entry(axes, i, 0), b = entry(axes, i, 1), c = entry(axes, i, 2); // prettier-ignore
    const x = a * entry(square, 0, 0) + b * entry(square, 1, 0) + c * entry(square, 2, 0);
    const y = a * entry(square, 0, 1) + b * entry(square, 1, 1) + c * entry(square, 2, 1);
    const z = a * entry(square, 0, 2) + b * entry(square, 1, 2) + c * entry(square, 2, 2);
    for (let j = 0; j < 3; j++)
      setReal(result, 3 * i + j, x * entry(axes, j, 0) + y * entry(axes, j, 1) + z * entry(axes, j, 2));
  }
}
