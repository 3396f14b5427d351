// Principal values and axes by Jacobi's rotations, which need no special case for repeated values.
import { real, realAddress, setReal } from '../../../solver/kernels/memory';
import { setVector, Vector, vectorAt } from './vector';
import { Tensor } from './tensor';

// `work` holds the three values, the entry opposite each (yz, xz, xy), and the three axes.
const OPPOSITE: i32 = 3;
const AXES: i32 = 2;
const MAX_ROTATIONS: i32 = 30;
/** The square of anything smaller would underflow. */
const TINY: f64 = 1e-150;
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

/** The tangent of the smaller angle that diagonalises [a entry; entry b]. */
function turningTangent(a: f64, b: f64, entry: f64): f64 {
  const half = 0.5 * (b - a);
  return entry / (half + copysign(sqrt(half * half + entry * entry), half));
}

/** Rotates about axis r, so that the entry between the other two vanishes. */
function rotate(work: usize, r: i32): void {
  const p = r == 2 ? 0 : r + 1;
  const q = 3 - r - p;
  const entry = real(work, OPPOSITE + r);
  const tangent = turningTangent(real(work, p), real(work, q), entry);
  const cosine = 1 / sqrt(1 + tangent * tangent);
  const sine = tangent * cosine;
  setReal(work, p, real(work, p) - tangent * entry);
  setReal(work, q, real(work, q) + tangent * entry);
  setReal(work, OPPOSITE + r, 0);
  turn(realAddress(work, OPPOSITE + q), realAddress(work, OPPOSITE + p), cosine, sine);
  for (let k = 0; k < 3; k++)
    turn(realAddress(work, 3 * (AXES + p) + k), realAddress(work, 3 * (AXES + q) + k), cosine, sine);
}

/** x, y and z, turned about z. */
function setAxes(work: usize, cosine: f64, sine: f64): void {
  setVector(principalAxis(work, 0), cosine, -sine, 0);
  setVector(principalAxis(work, 1), sine, cosine, 0);
  setVector(principalAxis(work, 2), 0, 0, 1);
}

/** One rotation, about z. */
function diagonaliseInPlane(e: Tensor, work: usize): void {
  const tangent = abs(e.xy) > TINY ? turningTangent(e.xx, e.yy, e.xy) : 0;
  const cosine = 1 / sqrt(1 + tangent * tangent);
  setReal(work, 0, e.xx - tangent * e.xy);
  setReal(work, 1, e.yy + tangent * e.xy);
  setAxes(work, cosine, tangent * cosine);
}

/** Leaves the principal values, in no order, at the start of `work`. */
export function diagonalise(e: Tensor, work: usize): void {
  setReal(work, 0, e.xx);
  setReal(work, 1, e.yy);
  setReal(work, 2, e.zz);
  setReal(work, OPPOSITE, e.yz);
  setReal(work, OPPOSITE + 1, e.xz);
  setReal(work, OPPOSITE + 2, e.xy);
  if (e.yz == 0 && e.xz == 0) return diagonaliseInPlane(e, work);
  setAxes(work, 1, 0);
  const negligible = 1e-15 * (abs(e.xx) + abs(e.yy) + abs(e.zz) + abs(e.xy) + abs(e.yz) + abs(e.xz)) + TINY;
  for (let count = 0; count < MAX_ROTATIONS; count++) {
    let r = abs(real(work, OPPOSITE)) > abs(real(work, OPPOSITE + 1)) ? 0 : 1;
    if (abs(real(work, OPPOSITE + 2)) > abs(real(work, OPPOSITE + r))) r = 2;
    if (abs(real(work, OPPOSITE + r)) <= negligible) return;
    rotate(work, r);
  }
}
