// The energies of any law and split. A share is a run of cells.
import { real, realAddress, setReal, shareStart } from '../../solver/kernels/memory';
import { cellStrain, cellVolume } from './any-cell';
import { Body, scratchOf, WORK } from './body';
import { curveIn, dissipationAt, meanDegradation, normaliser, valueAtPoint } from './crack-laws';
import { outOfLine } from './out-of-line';
import { dotOf, fieldGradient, vectorAt } from './simplex';
import { spectralEnergy } from './spectral-split';
import { sparedEnergy, storedDensity, wholeEnergy } from './splits';
import { FIELD_GRADIENT } from './strain';

/** psi ← each cell's ψ⁺. The star-convex split can make that negative, and then it drives nothing. */
export function splitEnergyDensities(share: i32, shares: i32, body: Body, u: usize, psi: usize): void {
  const scratch = scratchOf(body, share);
  const end = shareStart(body.cells, share + 1, shares);
  for (let cell = shareStart(body.cells, share, shares); cell < end; cell++) {
    cellVolume(body, cell, scratch);
    const strain = cellStrain(body, cell, u, scratch);
    setReal(psi, cell, max(wholeEnergy(body, cell, strain) - sparedEnergy(body, cell, strain, scratch), 0));
  }
}

/** Returns ∫ g(d) ψ⁺ + ψ⁻. */
export function storedEnergy(
  share: i32,
  shares: i32,
  body: Body,
  u: usize,
  damage: usize,
  residualStiffness: f64,
): f64 {
  const scratch = scratchOf(body, share);
  const end = shareStart(body.cells, share + 1, shares);
  let sum: f64 = 0;
  for (let cell = shareStart(body.cells, share, shares); cell < end; cell++) {
    const volume = cellVolume(body, cell, scratch);
    const g = meanDegradation(body.dimension, body, cell, damage, residualStiffness, scratch);
    const strain = cellStrain(body, cell, u, scratch);
    sum += volume * storedDensity(body, cell, g, strain, scratch);
  }
  return sum;
}

/** Returns ∫ γ, or with `timesToughness` ∫ Gc γ. */
export function crackIntegral(
  share: i32,
  shares: i32,
  body: Body,
  damage: usize,
  length: f64,
  timesToughness: bool,
): f64 {
  const dimension = body.dimension;
  const scratch = scratchOf(body, share);
  const slope = vectorAt(scratch, FIELD_GRADIENT);
  const end = shareStart(body.cells, share + 1, shares);
  let sum: f64 = 0;
  for (let cell = shareStart(body.cells, share, shares); cell < end; cell++) {
    const volume = cellVolume(body, cell, scratch);
    fieldGradient(dimension, body, cell, scratch, damage, 1, slope);
    let local: f64 = 0;
    for (let point = 0; point <= dimension; point++)
      local += dissipationAt(
        body,
        valueAtPoint(dimension, body, cell, damage, point),
        curveIn(scratch),
      ).value;
    const density = local / ((dimension + 1) * length) + length * dotOf(dimension, slope, slope);
    sum += volume * density * (timesToughness ? real(body.toughness, cell) : 1);
  }
  return sum / normaliser(body);
}

/** Returns the part of one cell's energy that its negative principal strains hold. It takes one share. */
export function compressedPart(share: i32, _shares: i32, body: Body, cell: i32, u: usize): f64 {
  const scratch = scratchOf(body, share);
  cellVolume(body, cell, scratch);
  const strain = cellStrain(body, cell, u, scratch);
  const spared = outOfLine(spectralEnergy)(
    real(body.lambda, cell),
    real(body.mu, cell),
    strain,
    realAddress(scratch, WORK),
  );
  return spared / wholeEnergy(body, cell, strain);
}
