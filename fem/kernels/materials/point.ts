import { realAddress } from '../../../solver/kernels/memory';
import { Tensor, tensorAt } from '../algebra/tensor';
import { Body } from '../mesh/body';
import { POINT } from '../mesh/scratch';

// What a material is asked for, as bits. It may give more.
export const STRESS: i32 = 1;
export const TANGENT: i32 = 2;
export const ENERGY: i32 = 4;
export const DRIVING: i32 = 8;

/** No material keeps more reals at a point. */
export const MOST_STATE: i32 = 48;

/** Reads a point, and fills in its response. It may be called many times in a step, always from the same old state. */
export type Material = (point: Point, wanted: i32) => void;

/** A quadrature point, as a material sees it. */
@unmanaged
export class Point {
  body: Body;
  /** The rows of the tangent that are in use: 4 in 2D, and 6 in 3D. */
  order: i32;
  /** The addresses of the cell's `Parameters`, and of the point's `State` at the end of the last step. */
  parameters: usize;
  oldState: usize;
  lambda: f64;
  mu: f64;
  temperature: f64;
  /** g(d) + k */
  degradation: f64;
  /** To fill in: the degraded energy W, whose derivative by the strain is the stress. */
  energy: f64;
  /** To fill in: ψ⁺, the energy that drives damage, before degradation. */
  driving: f64;

  /** Less the thermal strain. A material must leave it as it found it. */
  get strain(): Tensor {
    return tensorAt(changetype<usize>(this), STRAIN_AT);
  }

  /** To fill in, in all six components. */
  get stress(): Tensor {
    return tensorAt(changetype<usize>(this), STRESS_AT);
  }

  /** To fill in: ∂σ/∂ε, laid out as algebra/moduli.ts says. */
  get tangent(): usize {
    return realAddress(changetype<usize>(this), TANGENT_AT);
  }

  /** The `State` that this strain leaves. It starts as a copy of the old one. */
  get newState(): usize {
    return realAddress(changetype<usize>(this), STATE_AT);
  }

  /** 36 reals to work in. */
  get work(): usize {
    return realAddress(changetype<usize>(this), STATE_AT + MOST_STATE);
  }
}

const STRAIN_AT: i32 = (<i32>((offsetof<Point>() + 15) >> 4)) << 1;
const STRESS_AT: i32 = STRAIN_AT + 6;
const TANGENT_AT: i32 = STRESS_AT + 6;
const STATE_AT: i32 = TANGENT_AT + 36;

export function pointIn(scratch: usize): Point {
  return changetype<Point>(realAddress(scratch, POINT));
}
