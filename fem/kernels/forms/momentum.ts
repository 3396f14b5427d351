// The balance of momentum: the internal forces f = ∫ Bᵀσ, and their derivative K = ∫ Bᵀ D B.
import { Matrix } from '../../../solver/kernels/matrix';
import { clearReals } from '../../../solver/kernels/memory';
import { outOfLine } from '../../../solver/kernels/out-of-line';
import { applyModuli, orderOf } from '../algebra/moduli';
import { scaleTensor } from '../algebra/tensor';
import { measureCell, volumeAt } from '../elements/element';
import { addForces, addTangent } from '../integrals/integrals';
import { strainAt } from '../kinematics/strain';
import { STRESS, TANGENT } from '../materials/point';
import { pointOf } from '../mesh/body';
import { clearRows, intoRows } from '../mesh/traverse';
import { laggedTangent } from './lagging';
import { respond, Solid } from './solid';

@unmanaged
export class Tangent extends Solid {
  matrix: Matrix;
  /** If given, the internal forces are found too. */
  forces: usize;
  /** If given, the tangents are taken from here. */
  lagged: usize;

  clear(size: i32, first: i32, end: i32): void {
    clearRows(size, this.matrix, first, end);
    if (this.forces) clearReals(this.forces, size * first, size * end);
  }

  addCell(dimension: i32, size: i32, cell: i32, first: i32, end: i32, scratch: usize): void {
    const body = this.body;
    for (let index = 0, count = measureCell(body, cell, scratch); index < count; index++) {
      let moduli = laggedTangent(orderOf(dimension), this.lagged, pointOf(body, cell, index));
      if (!this.lagged) {
        const point = respond(this, cell, index, STRESS | TANGENT, scratch);
        const stress = scaleTensor(volumeAt(scratch, index), point.stress, point.stress);
        if (this.forces)
          addForces(dimension, size, body, this.forces, cell, index, first, end, stress, scratch);
        moduli = point.tangent;
      }
      addTangent(dimension, body, this.matrix, cell, index, first, end, moduli, scratch);
    }
  }
}

export function assembleTangent(share: i32, shares: i32, form: Tangent): void {
  if (form.body.dimension == 2) intoRows(2, 2, share, shares, form);
  else intoRows(3, 3, share, shares, form);
}

/** Over the `count` listed `cells`, or over all. The force is whole at a node whose cells are all listed. */
@unmanaged
export class InternalForces extends Solid {
  forces: usize;
  cells: usize;
  count: i32;
  /** If given, the forces are those that this small further displacement adds. */
  increment: usize;

  clear(size: i32, first: i32, end: i32): void {
    clearReals(this.forces, size * first, size * end);
  }

  addCell(dimension: i32, size: i32, cell: i32, first: i32, end: i32, scratch: usize): void {
    const body = this.body;
    for (let index = 0, count = measureCell(body, cell, scratch); index < count; index++) {
      const point = respond(this, cell, index, this.increment ? TANGENT : STRESS, scratch);
      const stress = point.stress;
      if (this.increment) {
        outOfLine(strainAt)(body, cell, index, this.increment, scratch, stress);
        // A tangent in 2D has no rows for anti-plane shear, which is always elastic.
        if (size == 1) scaleTensor(2 * point.degradation * point.mu, stress, stress);
        else applyModuli(point.order, point.tangent, stress, stress);
      }
      scaleTensor(volumeAt(scratch, index), stress, stress);
      addForces(dimension, size, body, this.forces, cell, index, first, end, stress, scratch);
    }
  }
}

export function internalForces(share: i32, shares: i32, form: InternalForces): void {
  intoRows(form.body.dimension, form.body.components, share, shares, form, form.cells, form.count);
}
