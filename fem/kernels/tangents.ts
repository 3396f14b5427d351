// The tangent ∂σ/∂ε at each sample, and the earlier ones that a nearby matrix keeps.
import { realAddress, shareStart } from '../../solver/kernels/memory';
import { deformCell, sampleDegradation, sampleStrain } from './any-cell';
import { Body, sampleOf, scratchOf, WORK } from './body';
import { DRIFT } from './drift';
import { isDefinite, moduliRow, orderOf } from './moduli';
import { outOfLine } from '../../solver/kernels/out-of-line';
import { tangentOf } from './splits';

export function sampleTangent(
  dimension: i32,
  body: Body,
  cell: i32,
  point: i32,
  u: usize,
  damage: usize,
  k: f64,
  scratch: usize,
): usize {
  const g = sampleDegradation(dimension, body, cell, point, damage, k, scratch);
  const strain = sampleStrain(body, cell, point, u, scratch);
  return outOfLine(tangentOf)(orderOf(dimension), body, cell, g, strain, scratch);
}

export function keptTangent(order: i32, kept: usize, sample: i32): usize {
  return moduliRow(kept, order * sample);
}

/** Renews each kept tangent from which the present one has drifted, in the energy of any strain. */
export function renewTangents(
  share: i32,
  shares: i32,
  body: Body,
  u: usize,
  damage: usize,
  residualStiffness: f64,
  kept: usize,
): void {
  const order = orderOf(body.dimension);
  const scratch = scratchOf(body, share);
  const work = realAddress(scratch, WORK);
  const end = shareStart(body.cells, share + 1, shares);
  for (let cell = shareStart(body.cells, share, shares); cell < end; cell++) {
    for (let point = 0, points = deformCell(body, cell, u, scratch); point < points; point++) {
      const now = sampleTangent(body.dimension, body, cell, point, u, damage, residualStiffness, scratch);
      const old = keptTangent(order, kept, sampleOf(body, cell, point));
      if (isDefinite(order, 1 + DRIFT, old, -1, now, work) && isDefinite(order, DRIFT - 1, old, 1, now, work))
        continue;
      memory.copy(old, now, <usize>(48 * order));
    }
  }
}
