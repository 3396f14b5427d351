// A direct solver may factor a lagged matrix, in which a point keeps its earlier coefficient until that has drifted.
import { real, setReal } from '../../../solver/kernels/memory';
import { isDefinite, moduliRow } from '../algebra/moduli';
import { measureCell } from '../elements/element';
import { TANGENT } from '../materials/point';
import { pointOf } from '../mesh/body';
import { overCells } from '../mesh/traverse';
import { respond, Solid } from './solid';

/** With every point within 5% of its lagged value, the lagged matrix preconditions with κ ≤ 1.05 / 0.95. */
const DRIFT: f64 = 0.05;

/** Without `lagged`, the coefficient itself. Two shares may both renew a point, and they write the same value. */
export function laggedCoefficient(lagged: usize, point: i32, coefficient: f64): f64 {
  if (lagged == 0) return coefficient;
  const old = real(lagged, point);
  if (abs(coefficient - old) <= DRIFT * old) return old;
  setReal(lagged, point, coefficient);
  return coefficient;
}

export function laggedTangent(order: i32, lagged: usize, point: i32): usize {
  return moduliRow(lagged, order * point);
}

/** Renews each lagged tangent from which the present one has drifted, in the energy of any strain. */
@unmanaged
export class TangentRenewal extends Solid {
  lagged: usize;

  addCell(_dimension: i32, _size: i32, cell: i32, scratch: usize): void {
    for (let index = 0, count = measureCell(this.body, cell, scratch); index < count; index++) {
      const point = respond(this, cell, index, TANGENT, scratch);
      const order = point.order, now = point.tangent; // prettier-ignore
      const old = laggedTangent(order, this.lagged, pointOf(this.body, cell, index));
      if (
        isDefinite(order, 1 + DRIFT, old, -1, now, point.work) &&
        isDefinite(order, DRIFT - 1, old, 1, now, point.work)
      )
        continue;
      memory.copy(old, now, <usize>(48 * order));
    }
  }
}

export function renewTangents(share: i32, shares: i32, form: TangentRenewal): void {
  overCells(form.body.dimension, form.body.components, share, shares, form);
}
