// The damage step of any crack law, as the quadratic that matches its energy at the present damage.
import { Matrix } from '../../../solver/kernels/matrix';
import { clearReals, real } from '../../../solver/kernels/memory';
import { CrackLaw, curveIn, degradation, dissipation, normaliser } from '../crack-laws/crack-laws';
import { measureCell, subpointCount, valueAtSubpoint } from '../elements/element';
import { addScalar, setScalarTerms } from '../integrals/integrals';
import { Body, pointOf } from '../mesh/body';
import { clearRows, intoRows } from '../mesh/traverse';
import { laggedCoefficient } from './lagging';

/** In units of Gc/ℓ. It keeps the matrix definite, and does not move the minimum, since the slope stays exact. */
const LEAST_CURVATURE: f64 = 1e-6;

@unmanaged
export class DamageSystem {
  body: Body;
  matrix: Matrix;
  rhs: usize;
  /** ψ at each quadrature point. */
  driving: usize;
  damage: usize;
  oldDamage: usize;
  /** The coefficients f″ of a lagged matrix, if it is that. Only for AT2, where they do not depend on the damage. */
  lagged: usize;
  /** η/Δt */
  viscosityOverStep: f64;

  clear(_size: i32, first: i32, end: i32): void {
    clearRows(1, this.matrix, first, end);
    clearReals(this.rhs, first, end);
  }
}

/** With f(d) = g(d) ψ + Gc α(d)/(cℓ) + η (d − d_old)²/(2Δt): A ← ∫ f″ v w + (2 Gc ℓ/c) ∇v·∇w, and rhs ← ∫ v (f″ d − f′). */
@unmanaged
export class LinearisedDamage extends DamageSystem {
  addCell(dimension: i32, _size: i32, cell: i32, first: i32, end: i32, scratch: usize): void {
    const body = this.body, viscous = this.viscosityOverStep, curve = curveIn(scratch); // prettier-ignore
    const cost = real(body.toughness, cell) / (normaliser(body) * body.length);
    const least = (LEAST_CURVATURE * real(body.toughness, cell)) / body.length;
    for (let point = 0, count = measureCell(body, cell, scratch); point < count; point++) {
      const psi = real(this.driving, pointOf(body, cell, point));
      for (let sub = 0; sub < subpointCount(dimension); sub++) {
        // AT2's f is a quadratic, so it is taken at zero, where its right-hand side has no cancellation.
        const d =
          body.law == CrackLaw.AT2 ? 0 : valueAtSubpoint(dimension, body, cell, point, sub, this.damage);
        const old = viscous > 0 ? valueAtSubpoint(dimension, body, cell, point, sub, this.oldDamage) : 0;
        let slope = psi * degradation(body, cell, d, curve).slope;
        let curvature = psi * curve.curvature;
        slope += cost * dissipation(body, d, curve).slope + viscous * (d - old);
        curvature = max(curvature + cost * curve.curvature + viscous, least);
        const reaction = laggedCoefficient(this.lagged, pointOf(body, cell, point), curvature);
        setScalarTerms(dimension, point, sub, reaction, curvature * d - slope, scratch);
      }
    }
    addScalar(
      dimension,
      body,
      this.matrix,
      this.rhs,
      cell,
      first,
      end,
      2 * cost * body.length * body.length,
      scratch,
    );
  }
}

export function assembleDamage(share: i32, shares: i32, form: LinearisedDamage): void {
  if (form.body.dimension == 2) intoRows(2, 1, share, shares, form);
  else intoRows(3, 1, share, shares, form);
}
