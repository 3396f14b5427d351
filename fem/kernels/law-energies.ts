// The energies of any law and split. A share is a run of cells.
import { real, realAddress, setReal, shareStart } from '../../solver/kernels/memory';
import {
  deformCell,
  measureCell,
  sampleDegradation,
  sampleDissipation,
  sampleSlope,
  sampleStrain,
  sampleVolume,
} from './any-cell';
import { Body, sampleOf, scratchOf, WORK } from './body';
import { normaliser } from './crack-laws';
import { outOfLine } from '../../solver/kernels/out-of-line';
import { dotOf, vectorAt } from './simplex';
import { spectralEnergy } from './spectral-split';
import { sparedEnergy, storedDensity, wholeEnergy } from './splits';
import { FIELD_GRADIENT } from './strain';

/** psi ← each sample's ψ⁺. The star-convex split can make that negative, and then it drives nothing. */
export function splitEnergyDensities(share: i32, shares: i32, body: Body, u: usize, psi: usize): void {
  const scratch = scratchOf(body, share);
  const end = shareStart(body.cells, share + 1, shares);
  for (let cell = shareStart(body.cells, share, shares); cell < end; cell++) {
    for (let point = 0, points = deformCell(body, cell, u, scratch); point < points; point++) {
      const strain = sampleStrain(body, cell, point, u, scratch);
      const driving = wholeEnergy(body, cell, strain) - sparedEnergy(body, cell, strain, scratch);
      setReal(psi, sampleOf(body, cell, point), max(driving, 0));
    }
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
    for (let point = 0, points = deformCell(body, cell, u, scratch); point < points; point++) {
      const g = sampleDegradation(body.dimension, body, cell, point, damage, residualStiffness, scratch);
      const strain = sampleStrain(body, cell, point, u, scratch);
      sum += sampleVolume(scratch, point) * storedDensity(body, cell, g, strain, scratch);
    }
  }
  return sum;
}

/** Returns ∫ γ, and sets energies[share] ← ∫ Gc γ. */
export function crackIntegral(
  share: i32,
  shares: i32,
  body: Body,
  damage: usize,
  length: f64,
  energies: usize,
): f64 {
  const dimension = body.dimension;
  const scratch = scratchOf(body, share);
  const slope = vectorAt(scratch, FIELD_GRADIENT);
  const end = shareStart(body.cells, share + 1, shares);
  let size: f64 = 0;
  let energy: f64 = 0;
  for (let cell = shareStart(body.cells, share, shares); cell < end; cell++) {
    for (let point = 0, points = measureCell(body, cell, scratch); point < points; point++) {
      sampleSlope(body, cell, point, damage, scratch, slope);
      const density =
        sampleDissipation(body, cell, point, damage, length, scratch) +
        length * dotOf(dimension, slope, slope);
      const crack = sampleVolume(scratch, point) * density;
      size += crack;
      energy += crack * real(body.toughness, cell);
    }
  }
  setReal(energies, share, energy / normaliser(body));
  return size / normaliser(body);
}

/** Returns the part of one cell's energy that its negative principal strains hold. It takes one share. */
export function compressedPart(share: i32, _shares: i32, body: Body, cell: i32, u: usize): f64 {
  const scratch = scratchOf(body, share);
  const work = realAddress(scratch, WORK);
  let spared: f64 = 0;
  let whole: f64 = 0;
  for (let point = 0, points = deformCell(body, cell, u, scratch); point < points; point++) {
    const strain = sampleStrain(body, cell, point, u, scratch);
    spared += outOfLine(spectralEnergy)(real(body.lambda, cell), real(body.mu, cell), strain, work);
    whole += wholeEnergy(body, cell, strain);
  }
  return spared / whole;
}
