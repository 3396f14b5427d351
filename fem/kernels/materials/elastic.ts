// Hooke's law with a split. The stored energy is g ψ⁺ + ψ⁻ = g ψ + (1 − g) ψ⁻, or g ψ in a hybrid model.
import { outOfLine } from '../../../solver/kernels/out-of-line';
import { addVolumetric, applyModuli, setIsotropic } from '../algebra/moduli';
import { energyDensity, setStress } from './hooke';
import { DRIVING, ENERGY, Point, STRESS, TANGENT } from './point';
import { addSpectralTangent, spectralEnergy } from './spectral-split';
import { inactiveModulus, volumetricEnergy } from './volumetric-split';

export enum Split {
  None,
  VolumetricDeviatoric,
  Spectral,
  StarConvex,
}

function splitsStress(point: Point): bool {
  return point.body.split != Split.None && point.body.hybrid == 0;
}

/** ψ⁻ */
function inactiveEnergy(point: Point): f64 {
  const body = point.body;
  if (body.split == Split.None) return 0;
  if (body.split == Split.Spectral)
    return outOfLine(spectralEnergy)(point.lambda, point.mu, point.strain, point.work);
  return volumetricEnergy(point.lambda, point.mu, body.gammaStar, point.strain);
}

function setTangent(point: Point): void {
  const g = point.degradation;
  setIsotropic(point.order, g * point.lambda, g * point.mu, point.tangent);
  if (!splitsStress(point)) return;
  const lambda = (1 - g) * point.lambda;
  const mu = (1 - g) * point.mu;
  if (point.body.split == Split.Spectral)
    addSpectralTangent(point.order, lambda, mu, point.strain, point.work, point.tangent);
  else addVolumetric(inactiveModulus(lambda, mu, point.body.gammaStar, point.strain), point.tangent);
}

export function elastic(point: Point, wanted: i32): void {
  const g = point.degradation;
  const isSplit = splitsStress(point);
  if (wanted & (ENERGY | DRIVING)) {
    const whole = energyDensity(point.lambda, point.mu, point.strain);
    const inactive = isSplit || (wanted & DRIVING) != 0 ? inactiveEnergy(point) : 0;
    point.driving = whole - inactive;
    point.energy = isSplit ? g * whole + (1 - g) * inactive : g * whole;
  }
  if (wanted & (isSplit ? STRESS | TANGENT : TANGENT)) outOfLine(setTangent)(point);
  if (!(wanted & STRESS)) return;
  // Each ψ⁻ is homogeneous of degree 2 in the strain, so its stress is its tangent times the strain.
  if (isSplit) applyModuli(point.order, point.tangent, point.strain, point.stress);
  else setStress(g * point.lambda, g * point.mu, point.strain, point.stress);
}
