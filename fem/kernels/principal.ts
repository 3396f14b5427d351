// Principal values and axes by Jacobi's rotations, which need no special case for repeated values.
import { real, realAddress, setReal } from '../../solver/kernels/memory';
import { Vector, vectorAt } from './simplex';
import { Tensor } from './strain';

// `work` holds the three values, the entry opposite each (yz, xz, xy), and the three axes.
const OPPOSITE: i32 = 3;
const AXES: i32 = 2;
const MAX_ROTATIONS: i32 = 30;
/** How many reals of `work` are in use. */
export const PRINCIPAL_REALS: i32 = 15;

export function principalAxis(work: usize, index: i32): Vector {
  return vectorAt(work, AXES + index);
}

function turn(first: usize, second: usize, cosine: f64, sine: f64): void {
  const a = real(first, 0);
  const b = real(second, 0);
  setReal(first, 0, cosine * a - sine * b);
  setReal(second, 0, sine * a + cosine * b);
}

/** Rotates about axis r, so that the entry between the other two vanishes. */
function rotate(work: usize, r: i32): void {
  const p = r == 2 ? 0 : r + 1;
  const q = 3 - r - p;
  const entry = real(work, OPPOSITE + r);
  const half = 0.5 * (real(work, q) - real(work, p));
  const tangent = entry / (half + copysign(sqrt(half * half + entry * entry), half));
  const cosine = 1 / sqrt(1 + tangent * tangent);
  const sine = tangent * cosine;
  setReal(work, p, real(work, p) - tangent * entry);
  setReal(work, q, real(work, q) + tangent * entry);
  setReal(work, OPPOSITE + r, 0);
  turn(realAddress(work, OPPOSITE + q), realAddress(work, OPPOSITE + p), cosine, sine);
  for (let k = 0; k < 3; k++)
    turn(realAddress(work, 3 * (AXES + p) + k), realAddress(work, 3 * (AXES + q) + k), cosine, sine);
}

/** Leaves the principal values, in no order, at the start of `work`. A 2D tensor takes one rotation. */
export function diagonalise(e: Tensor, work: usize): void {
  setReal(work, 0, e.xx);
  setReal(work, 1, e.yy);
  setReal(work, 2, e.zz);
  setReal(work, OPPOSITE, e.yz);
  setReal(work, OPPOSITE + 1, e.xz);
  setReal(work, OPPOSITE + 2, e.xy);
  for (let k = 0; k < 9; k++) setReal(work, 3 * AXES + k, (k & 3) == 0 ? 1 : 0);
  const negligible = 1e-15 * (abs(e.xx) + abs(e.yy) + abs(e.zz) + abs(e.xy) + abs(e.yz) + abs(e.xz)) + 1e-150;
  for (let count = 0; count < MAX_ROTATIONS; count++) {
    let r = abs(real(work, OPPOSITE)) > abs(real(work, OPPOSITE + 1)) ? 0 : 1;
    if (abs(real(work, OPPOSITE + 2)) > abs(real(work, OPPOSITE + r))) r = 2;
    if (abs(real(work, OPPOSITE + r)) <= negligible) return;
    rotate(work, r);
  }
}
