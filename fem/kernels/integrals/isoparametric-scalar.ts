// The scalar form on a cell of any shape, two Gauss points at a time.
import { addProduct, addReal, laneSum, pair, realAddress, setPair } from '../../../solver/kernels/memory';
import { gradientPair } from '../elements/isoparametric';
import { dotPair, scalePair, vectorPair } from '../elements/pairs';
import { tableOf, valuePair } from '../elements/shape-functions';
import { Body, nodeOf, pointCount } from '../mesh/body';
import { FLUX_PAIRS, SOURCES, VALUE_PAIRS, VOLUMES, WEIGHTS } from '../mesh/scratch';
import { blockOf, hasRow, rowsIn } from './cell-rows';

export function addMappedScalar(
  dimension: i32,
  body: Body,
  cell: i32,
  conductivity: f64,
  rhs: usize,
  scratch: usize,
): void {
  const rows = rowsIn(scratch);
  const masses = realAddress(scratch, VALUE_PAIRS);
  const fluxes = realAddress(scratch, FLUX_PAIRS);
  const points = pointCount(body, cell);
  const table = tableOf(body, cell);
  for (let a = 0; a < rows.corners; a++) {
    let load = f64x2.splat(0);
    for (let point = 0; point < points; point += 2) {
      const value = valuePair(table, point, a);
      load = addProduct(load, value, pair(scratch, SOURCES + point));
      setPair(masses, point, f64x2.mul(value, pair(scratch, WEIGHTS + point)));
      const weight = f64x2.mul(f64x2.splat(conductivity), pair(scratch, VOLUMES + point));
      scalePair(weight, gradientPair(scratch, point, a), vectorPair(fluxes, point >> 1));
    }
    if (hasRow(rows, a)) addReal(rhs, nodeOf(dimension, body, cell, a), laneSum(load));
    for (let b = 0; b <= a; b++) {
      let sum = f64x2.splat(0);
      for (let point = 0; point < points; point += 2) {
        const flow = dotPair(dimension, vectorPair(fluxes, point >> 1), gradientPair(scratch, point, b));
        sum = f64x2.add(sum, addProduct(flow, pair(masses, point), valuePair(table, point, b)));
      }
      if (hasRow(rows, a)) addReal(blockOf(1, rows, a, b), 0, laneSum(sum));
      if (b != a && hasRow(rows, b)) addReal(blockOf(1, rows, b, a), 0, laneSum(sum));
    }
  }
}
