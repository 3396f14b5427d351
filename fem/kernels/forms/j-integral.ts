import { addReal, real } from '../../../solver/kernels/memory';
import { trace } from '../algebra/tensor';
import { gradientAt, measureCell, overRadius, valueAt, volumeAt } from '../elements/element';
import { gradientRow } from '../kinematics/strain';
import { ENERGY, STRESS } from '../materials/point';
import { Body, cornerCount, nodeOf } from '../mesh/body';
import { SUMS } from '../mesh/scratch';
import { overCells } from '../mesh/traverse';
import { respond, Solid } from './solid';

function vanishesOn(body: Body, cell: i32, field: usize): bool {
  for (let a = 0; a < cornerCount(2, body, cell); a++)
    if (real(field, nodeOf(2, body, cell, a)) != 0) return false;
  return true;
}

/**
 * Sums ∫ (σ : ∇u ∇θ − W div θ + α tr σ ∇T·θ) over a 2D body, for the virtual growth θ = q (x, y), where q is nodal.
 * It is the elastic energy released for a unit of that growth.
 */
@unmanaged
export class ReleasedEnergy extends Solid {
  q: usize;
  x: f64;
  y: f64;

  addCell(_dimension: i32, size: i32, cell: i32, scratch: usize): void {
    const body = this.body, q = this.q, x = this.x, y = this.y; // prettier-ignore
    if (vanishesOn(body, cell, q)) return;
    const first = gradientRow(scratch, 0), second = gradientRow(scratch, 1); // prettier-ignore
    for (let index = 0, count = measureCell(body, cell, scratch); index < count; index++) {
      const point = respond(this, cell, index, STRESS | ENERGY, scratch);
      const s = point.stress;
      const slope = gradientAt(2, body, cell, index, q, 1, scratch, gradientRow(scratch, 3));
      const firstRate = first.x * x + first.y * y, secondRate = second.x * x + second.y * y; // prettier-ignore
      let released =
        size == 1
          ? firstRate * (s.xz * slope.x + s.yz * slope.y)
          : firstRate * (s.xx * slope.x + s.xy * slope.y) + secondRate * (s.xy * slope.x + s.yy * slope.y);
      released -= point.energy * (slope.x * x + slope.y * y);
      if (body.axisymmetric) {
        const hoop = overRadius(body, cell, index, this.displacement, 2);
        released += (s.zz * hoop - point.energy) * x * overRadius(body, cell, index, q, 1);
      }
      if (this.temperature) {
        const rise = gradientAt(2, body, cell, index, this.temperature, 1, scratch, slope);
        released +=
          real(body.expansion, cell) *
          trace(s) *
          (rise.x * x + rise.y * y) *
          valueAt(body, cell, index, q, 1);
      }
      addReal(scratch, SUMS, volumeAt(scratch, index) * released);
    }
  }
}

export function releasedEnergy(share: i32, shares: i32, form: ReleasedEnergy): void {
  overCells(2, form.body.components, share, shares, form);
}
