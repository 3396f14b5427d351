// Integrals over the body. Here a share is a run of cells.
import { real, setReal, shareStart } from '../../solver/kernels/memory';
import { crackDensity, degradation } from './at2';
import { Body, scratchOf } from './body';
import { energyDensity } from './hooke';
import { shapeGradients } from './simplex';
import { strainOf } from './strain';

function densities(
  dimension: i32,
  components: i32,
  share: i32,
  shares: i32,
  body: Body,
  u: usize,
  psi: usize,
): void {
  const scratch = scratchOf(body, share);
  const end = shareStart(body.cells, share + 1, shares);
  for (let cell = shareStart(body.cells, share, shares); cell < end; cell++) {
    shapeGradients(dimension, body, cell, scratch);
    const strain = strainOf(dimension, components, body, cell, u, scratch);
    setReal(psi, cell, energyDensity(real(body.lambda, cell), real(body.mu, cell), strain));
  }
}

/** psi ← each cell's strain energy density, before degradation. */
export function strainEnergyDensities(share: i32, shares: i32, body: Body, u: usize, psi: usize): void {
  if (body.components == 1) densities(2, 1, share, shares, body, u, psi);
  else if (body.components == 2) densities(2, 2, share, shares, body, u, psi);
  else densities(3, 3, share, shares, body, u, psi);
}

function integrals(
  dimension: i32,
  share: i32,
  shares: i32,
  body: Body,
  psi: usize,
  damage: usize,
  residualStiffness: f64,
  length: f64,
  totals: usize,
): void {
  const scratch = scratchOf(body, share);
  const end = shareStart(body.cells, share + 1, shares);
  let elastic: f64 = 0;
  let fracture: f64 = 0;
  let size: f64 = 0;
  for (let cell = shareStart(body.cells, share, shares); cell < end; cell++) {
    const volume = shapeGradients(dimension, body, cell, scratch);
    const crack = volume * crackDensity(dimension, body, cell, damage, length, scratch);
    elastic += volume * degradation(dimension, body, cell, damage, residualStiffness) * real(psi, cell);
    fracture += real(body.toughness, cell) * crack;
    size += crack;
  }
  setReal(totals, 3 * share, elastic);
  setReal(totals, 3 * share + 1, fracture);
  setReal(totals, 3 * share + 2, size);
}

/** totals[3 share…] ← ∫ g(d) ψ, ∫ Gc γ and ∫ γ. */
export function integrateEnergies(
  share: i32,
  shares: i32,
  body: Body,
  psi: usize,
  damage: usize,
  residualStiffness: f64,
  length: f64,
  totals: usize,
): void {
  if (body.dimension == 2) integrals(2, share, shares, body, psi, damage, residualStiffness, length, totals);
  else integrals(3, share, shares, body, psi, damage, residualStiffness, length, totals);
}
