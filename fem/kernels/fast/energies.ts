// The energies of Hooke's law with no split, on simplices.
import { addReal, real, setReal } from '../../../solver/kernels/memory';
import { tensorAt } from '../algebra/tensor';
import { dotOf } from '../algebra/vector';
import { gradientAt, gradientsIn } from '../elements/element';
import { meanSquare, shapeGradients } from '../elements/simplex';
import { Solid } from '../forms/solid';
import { gradientRow, symmetricGradient } from '../kinematics/strain';
import { energyDensity } from '../materials/hooke';
import { SUMS, TENSOR } from '../mesh/scratch';
import { overCells } from '../mesh/traverse';

/** Writes each cell's ψ. */
@unmanaged
export class HookeEnergy extends Solid {
  driving: usize;

  addCell(dimension: i32, size: i32, cell: i32, scratch: usize): void {
    const body = this.body, strain = tensorAt(scratch, TENSOR); // prettier-ignore
    shapeGradients(dimension, body, cell, gradientsIn(scratch));
    symmetricGradient(dimension, size, body, cell, 0, this.displacement, scratch, strain);
    setReal(this.driving, cell, energyDensity(real(body.lambda, cell), real(body.mu, cell), strain));
  }
}

export function fastDrivingEnergy(share: i32, shares: i32, form: HookeEnergy): void {
  if (ISOPARAMETRIC) unreachable();
  else if (form.body.components == 1) overCells(2, 1, share, shares, form);
  else if (form.body.components == 2) overCells(2, 2, share, shares, form);
  else overCells(3, 3, share, shares, form);
}

/** For AT2, from each cell's ψ. Sums ∫ Gc γ, ∫ γ and ∫ g(d) ψ. */
@unmanaged
export class At2Energies extends Solid {
  driving: usize;

  addCell(dimension: i32, _size: i32, cell: i32, scratch: usize): void {
    const body = this.body, d = this.damage; // prettier-ignore
    const volume = shapeGradients(dimension, body, cell, gradientsIn(scratch));
    const slope = gradientAt(dimension, body, cell, 0, d, 1, scratch, gradientRow(scratch, 3));
    const density =
      meanSquare(dimension, body, cell, d, 0) / body.length + body.length * dotOf(dimension, slope, slope);
    const g = meanSquare(dimension, body, cell, d, 1) + this.residualStiffness;
    addReal(scratch, SUMS, real(body.toughness, cell) * (0.5 * volume * density));
    addReal(scratch, SUMS + 1, 0.5 * volume * density);
    addReal(scratch, SUMS + 2, volume * g * real(this.driving, cell));
  }
}

export function fastEnergies(share: i32, shares: i32, form: At2Energies): void {
  if (ISOPARAMETRIC) unreachable();
  else if (form.body.dimension == 2) overCells(2, 1, share, shares, form);
  else overCells(3, 1, share, shares, form);
}
