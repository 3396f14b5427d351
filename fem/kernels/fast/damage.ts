import { addReal, real } from '../../../solver/kernels/memory';
import { gradientsIn } from '../elements/element';
import { massWeight, nodalSum, shapeGradients } from '../elements/simplex';
import { DamageSystem } from '../forms/damage';
import { laggedCoefficient } from '../forms/lagging';
import { nodeOf } from '../mesh/body';
import { intoRows, owns } from '../mesh/traverse';
import { addScalarCell } from './scalar-cell';

/** AT2 on simplices: A ← ∫ (2ψ + Gc/ℓ + η/Δt) v w + Gc ℓ ∇v·∇w, and rhs ← ∫ v (2ψ + d_old η/Δt). */
@unmanaged
export class At2Damage extends DamageSystem {
  addLoad(node: i32, first: i32, end: i32, load: f64, lag: f64): void {
    if (owns(first, end, node)) addReal(this.rhs, node, load + lag * real(this.oldDamage, node));
  }

  addCell(dimension: i32, _size: i32, cell: i32, first: i32, end: i32, scratch: usize): void {
    const body = this.body, viscous = this.viscosityOverStep, gradients = gradientsIn(scratch); // prettier-ignore
    const volume = shapeGradients(dimension, body, cell, gradients);
    const unitMass = volume * massWeight(dimension);
    const source = 2 * real(this.driving, cell), toughness = real(body.toughness, cell); // prettier-ignore
    const mass = unitMass * laggedCoefficient(this.lagged, cell, source + toughness / body.length + viscous);
    const load =
      unitMass * (source * (dimension + 2) + viscous * nodalSum(dimension, body, cell, this.oldDamage));
    addScalarCell(
      dimension,
      body,
      this.matrix,
      cell,
      first,
      end,
      gradients,
      volume * (toughness * body.length),
      mass,
    );
    const lag = unitMass * viscous;
    this.addLoad(nodeOf(dimension, body, cell, 0), first, end, load, lag);
    this.addLoad(nodeOf(dimension, body, cell, 1), first, end, load, lag);
    this.addLoad(nodeOf(dimension, body, cell, 2), first, end, load, lag);
    if (dimension == 3) this.addLoad(nodeOf(3, body, cell, 3), first, end, load, lag);
  }
}

export function fastDamage(share: i32, shares: i32, form: At2Damage): void {
  if (ISOPARAMETRIC) unreachable();
  else if (form.body.dimension == 2) intoRows(2, 1, share, shares, form);
  else intoRows(3, 1, share, shares, form);
}
