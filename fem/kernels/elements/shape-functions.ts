// Each shape's functions at its Gauss points, as tables that fem/space/element-tables.ts writes.
import { byte, int, pair, real, realAddress } from '../../../solver/kernels/memory';
import { Body, cornerCount, cornersOf } from '../mesh/body';
import { MOST } from '../mesh/scratch';

// A table has the weights, N by corner and point, and ∂N/∂ξ by pair and corner.
export const VALUES: i32 = MOST;
export const SLOPES: i32 = VALUES + MOST * MOST;
export const TABLE_REALS: i32 = SLOPES + 3 * MOST * MOST;

export function tableOf(body: Body, cell: i32): usize {
  return realAddress(body.rules, TABLE_REALS * byte(body.shapes, cell));
}

export function shapeValue(body: Body, cell: i32, point: i32, a: i32): f64 {
  return real(tableOf(body, cell), VALUES + MOST * a + point);
}

/** Nₐ at an even point and the next. */
export function valuePair(table: usize, point: i32, a: i32): v128 {
  return pair(table, VALUES + MOST * a + point);
}

/** ∂N/∂ξ at an even point and the next: a `VectorPair` for each corner. */
export function slopePairs(table: usize, point: i32): usize {
  return realAddress(table, SLOPES + 3 * MOST * point);
}

/** Σ Nₐ fₐ, for a field with `stride` values to a node. */
export function interpolate(body: Body, cell: i32, point: i32, field: usize, stride: i32): f64 {
  const nodes = cornersOf(body, cell);
  const values = realAddress(tableOf(body, cell), VALUES + point);
  let sum: f64 = 0;
  for (let a = 0, corners = cornerCount(body.dimension, body, cell); a < corners; a++)
    sum += real(values, MOST * a) * real(field, stride * int(nodes, a));
  return sum;
}
