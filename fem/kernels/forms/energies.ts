import { addReal, real, realAddress, setReal } from '../../../solver/kernels/memory';
import { outOfLine } from '../../../solver/kernels/out-of-line';
import { dotOf } from '../algebra/vector';
import { curveIn, dissipation, normaliser } from '../crack-laws/crack-laws';
import { gradientAt, measureCell, subpointCount, valueAtSubpoint, volumeAt } from '../elements/element';
import { gradientRow } from '../kinematics/strain';
import { energyDensity } from '../materials/hooke';
import { DRIVING, ENERGY } from '../materials/point';
import { spectralEnergy } from '../materials/spectral-split';
import { Body, pointOf } from '../mesh/body';
import { scratchOf, SUMS } from '../mesh/scratch';
import { overCells } from '../mesh/traverse';
import { respond, Solid } from './solid';

/** Writes each point's ψ⁺ and its new state. The star-convex split can make ψ⁺ negative, and then it drives nothing. */
@unmanaged
export class DrivingEnergy extends Solid {
  driving: usize;
  newState: usize;

  addCell(_dimension: i32, _size: i32, cell: i32, scratch: usize): void {
    const body = this.body, reals = body.stateReals; // prettier-ignore
    for (let index = 0, count = measureCell(body, cell, scratch); index < count; index++) {
      const point = respond(this, cell, index, DRIVING, scratch);
      const at = pointOf(body, cell, index);
      setReal(this.driving, at, max(point.driving, 0));
      if (reals > 0) memory.copy(realAddress(this.newState, reals * at), point.newState, <usize>(8 * reals));
    }
  }
}

export function drivingEnergy(share: i32, shares: i32, form: DrivingEnergy): void {
  overCells(form.body.dimension, form.body.components, share, shares, form);
}

/** Sums ∫ W. */
@unmanaged
export class StoredEnergy extends Solid {
  addCell(_dimension: i32, _size: i32, cell: i32, scratch: usize): void {
    for (let index = 0, count = measureCell(this.body, cell, scratch); index < count; index++)
      addReal(scratch, SUMS, volumeAt(scratch, index) * respond(this, cell, index, ENERGY, scratch).energy);
  }
}

export function storedEnergy(share: i32, shares: i32, form: StoredEnergy): void {
  overCells(form.body.dimension, form.body.components, share, shares, form);
}

/** Sums ∫ Gc γ and ∫ γ. */
@unmanaged
export class CrackEnergy {
  body: Body;
  damage: usize;

  addCell(dimension: i32, _size: i32, cell: i32, scratch: usize): void {
    const body = this.body, subpoints = subpointCount(dimension); // prettier-ignore
    for (let point = 0, count = measureCell(body, cell, scratch); point < count; point++) {
      let alpha: f64 = 0;
      for (let sub = 0; sub < subpoints; sub++)
        alpha += dissipation(
          body,
          valueAtSubpoint(dimension, body, cell, point, sub, this.damage),
          curveIn(scratch),
        ).value;
      const slope = gradientAt(
        dimension,
        body,
        cell,
        point,
        this.damage,
        1,
        scratch,
        gradientRow(scratch, 3),
      );
      const density = alpha / (subpoints * body.length) + body.length * dotOf(dimension, slope, slope);
      const crack = (volumeAt(scratch, point) * density) / normaliser(body);
      addReal(scratch, SUMS, real(body.toughness, cell) * crack);
      addReal(scratch, SUMS + 1, crack);
    }
  }
}

export function crackEnergy(share: i32, shares: i32, form: CrackEnergy): void {
  overCells(form.body.dimension, 1, share, shares, form);
}

@unmanaged
export class OneCell extends Solid {
  cell: i32;
}

/** Sums the energy in one cell's negative principal strains, and all its energy. Each share finds the same. */
export function compressedEnergy(share: i32, _shares: i32, form: OneCell): void {
  const scratch = scratchOf(form.body, share);
  setReal(scratch, SUMS, 0);
  setReal(scratch, SUMS + 1, 0);
  for (let index = 0, count = measureCell(form.body, form.cell, scratch); index < count; index++) {
    const point = respond(form, form.cell, index, DRIVING, scratch);
    addReal(scratch, SUMS, outOfLine(spectralEnergy)(point.lambda, point.mu, point.strain, point.work));
    addReal(scratch, SUMS + 1, energyDensity(point.lambda, point.mu, point.strain));
  }
}
