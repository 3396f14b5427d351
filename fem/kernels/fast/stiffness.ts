import { Matrix } from '../../../solver/kernels/matrix';
import { real, setReal } from '../../../solver/kernels/memory';
import { degradationAt } from '../crack-laws/crack-laws';
import { gradientsIn, measureCell, volumeAt } from '../elements/element';
import { shapeGradients } from '../elements/simplex';
import { laggedCoefficient } from '../forms/lagging';
import { Solid } from '../forms/solid';
import { findRows } from '../integrals/cell-rows';
import { pointOf } from '../mesh/body';
import { WEIGHTS } from '../mesh/scratch';
import { clearRows, intoRows } from '../mesh/traverse';
import { addElasticCell } from './isoparametric-stiffness';
import { addScalarCell } from './scalar-cell';
import { addElasticSimplex } from './simplex-stiffness';

/** K ← ∫ g(d) ε(v) : C : ε(w), where the stress is Hooke's times the degradation. Not for axisymmetry. */
@unmanaged
export class HookeStiffness extends Solid {
  matrix: Matrix;
  /** Each point's g in a lagged matrix, if it is that. */
  lagged: usize;

  clear(size: i32, first: i32, end: i32): void {
    clearRows(size, this.matrix, first, end);
  }

  scaleAt(dimension: i32, cell: i32, point: i32, scratch: usize): f64 {
    const g = degradationAt(dimension, this.body, cell, point, this.damage, scratch) + this.residualStiffness;
    return laggedCoefficient(this.lagged, pointOf(this.body, cell, point), g);
  }

  addCell(dimension: i32, size: i32, cell: i32, first: i32, end: i32, scratch: usize): void {
    const body = this.body, matrix = this.matrix; // prettier-ignore
    if (ISOPARAMETRIC) {
      const count = measureCell(body, cell, scratch);
      for (let point = 0; point < count; point++)
        setReal(
          scratch,
          WEIGHTS + point,
          this.scaleAt(dimension, cell, point, scratch) * volumeAt(scratch, point),
        );
      findRows(size, body, matrix, cell, first, end, scratch);
      return addElasticCell(dimension, size, count, real(body.lambda, cell), real(body.mu, cell), scratch);
    }
    const gradients = gradientsIn(scratch);
    const weight =
      this.scaleAt(dimension, cell, 0, scratch) * shapeGradients(dimension, body, cell, gradients);
    const lambda = weight * real(body.lambda, cell), mu = weight * real(body.mu, cell); // prettier-ignore
    if (size == 1) addScalarCell(dimension, body, matrix, cell, first, end, gradients, mu, 0);
    else addElasticSimplex(dimension, body, matrix, cell, first, end, gradients, lambda, mu);
  }
}

export function fastStiffness(share: i32, shares: i32, form: HookeStiffness): void {
  if (form.body.components == 1) intoRows(2, 1, share, shares, form);
  else if (form.body.components == 2) intoRows(2, 2, share, shares, form);
  else intoRows(3, 3, share, shares, form);
}
