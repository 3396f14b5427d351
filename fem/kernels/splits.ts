// Chooses among the splits. The stored energy is g ψ⁺ + ψ⁻ = g ψ + (1 − g) ψ⁻, or g ψ in a hybrid model.
// Each ψ⁻ is homogeneous of degree 2 in the strain, so the stress is exactly the tangent times the strain.
import { real, realAddress } from '../../solver/kernels/memory';
import { Body, MODULI, WORK } from './body';
import { energyDensity, stressOf } from './hooke';
import { applyModuli, orderOf, setIsotropic } from './moduli';
import { outOfLine } from '../../solver/kernels/out-of-line';
import { addSpectralTangent, spectralEnergy } from './spectral-split';
import { Tensor } from './strain';
import { addVolumetricTangent, volumetricEnergy } from './volumetric-split';

// In the order of `SPLITS`.
const NONE: i32 = 0;
const SPECTRAL: i32 = 2;

function splitsStress(body: Body): bool {
  return body.split != NONE && body.hybrid == 0;
}

export function wholeEnergy(body: Body, cell: i32, e: Tensor): f64 {
  return energyDensity(real(body.lambda, cell), real(body.mu, cell), e);
}

/** ψ⁻ */
export function sparedEnergy(body: Body, cell: i32, e: Tensor, scratch: usize): f64 {
  if (body.split == NONE) return 0;
  const lambda = real(body.lambda, cell);
  const mu = real(body.mu, cell);
  if (body.split == SPECTRAL) return outOfLine(spectralEnergy)(lambda, mu, e, realAddress(scratch, WORK));
  return volumetricEnergy(lambda, mu, body.constants.gammaStar, e);
}

export function storedDensity(body: Body, cell: i32, g: f64, e: Tensor, scratch: usize): f64 {
  const degraded = g * wholeEnergy(body, cell, e);
  return splitsStress(body) ? degraded + (1 - g) * sparedEnergy(body, cell, e, scratch) : degraded;
}

/** ∂σ/∂ε, in `scratch`. */
export function tangentOf(order: i32, body: Body, cell: i32, g: f64, e: Tensor, scratch: usize): usize {
  const moduli = realAddress(scratch, MODULI);
  setIsotropic(order, g * real(body.lambda, cell), g * real(body.mu, cell), moduli);
  if (!splitsStress(body)) return moduli;
  const lambda = (1 - g) * real(body.lambda, cell);
  const mu = (1 - g) * real(body.mu, cell);
  if (body.split == SPECTRAL) addSpectralTangent(order, lambda, mu, e, realAddress(scratch, WORK), moduli);
  else addVolumetricTangent(lambda, mu, body.constants.gammaStar, e, moduli);
  return moduli;
}

/** Turns ε into σ, in place. */
export function degradedStress(body: Body, cell: i32, g: f64, e: Tensor, scratch: usize): Tensor {
  if (!splitsStress(body)) return stressOf(g * real(body.lambda, cell), g * real(body.mu, cell), e);
  const order = orderOf(body.dimension);
  return applyModuli(order, outOfLine(tangentOf)(order, body, cell, g, e, scratch), e);
}
