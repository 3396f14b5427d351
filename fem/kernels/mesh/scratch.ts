// Each share has working space of its own. These are its regions, in reals: each begins where the last one ends.
import { realAddress } from '../../../solver/kernels/memory';
import { Body } from './body';

/** No shape has more nodes, or more quadrature points. */
export const MOST: i32 = 8;

/** What a sum over cells has come to. */
export const SUMS: i32 = 0;
/** The shape gradients of a simplex. */
export const GRADIENTS: i32 = SUMS + 4;
/** The three rows of ∇u, then the gradient of a scalar field. */
export const FIELD_GRADIENTS: i32 = GRADIENTS + 12;
export const CURVE: i32 = FIELD_GRADIENTS + 12;
/** A `Point`, with its tensors. */
export const POINT: i32 = CURVE + 4;
export const TENSOR: i32 = POINT + 160;
// For each quadrature point: its volume, and that times the reaction and the source of a scalar form.
export const VOLUMES: i32 = TENSOR + 6;
export const WEIGHTS: i32 = VOLUMES + MOST;
export const SOURCES: i32 = WEIGHTS + MOST;
export const CELL_ROWS: i32 = SOURCES + MOST;
// The rest hold two points at a time: a Jacobian and its inverse, and then, for all the points, ∇N of each node,
// one node's N and ∇N times the weights, a stress and a tangent.
export const JACOBIAN: i32 = CELL_ROWS + MOST;
export const GRADIENT_PAIRS: i32 = JACOBIAN + 36;
export const VALUE_PAIRS: i32 = GRADIENT_PAIRS + 3 * MOST * MOST;
export const FLUX_PAIRS: i32 = VALUE_PAIRS + MOST;
export const STRESS_PAIRS: i32 = FLUX_PAIRS + 3 * MOST;
export const TANGENT_PAIRS: i32 = STRESS_PAIRS + 6 * MOST;
/** In whole cache lines, so that no two threads write to one. */
export const SCRATCH_REALS: i32 = (TANGENT_PAIRS + 36 * MOST + 15) & ~7;

export function scratchOf(body: Body, share: i32): usize {
  return realAddress(body.scratch, share * SCRATCH_REALS);
}
