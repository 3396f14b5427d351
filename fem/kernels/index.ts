// Every kernel takes (share, shares, form): it does that part of the form's work, on whichever thread calls it.
export { fastDamage } from './fast/damage';
export { fastDrivingEnergy, fastEnergies } from './fast/energies';
export { fastStiffness } from './fast/stiffness';
export { assembleDamage } from './forms/damage';
export { compressedEnergy, crackEnergy, drivingEnergy, storedEnergy } from './forms/energies';
export { releasedEnergy } from './forms/j-integral';
export { renewTangents } from './forms/lagging';
export { assembleTangent, internalForces } from './forms/momentum';
export { nodalStresses } from './forms/stresses';
export { locateCells } from './mesh/locate';

// The build passes these constants on to TypeScript.
export { CrackLaw } from './crack-laws/crack-laws';
export { SLOPES, TABLE_REALS, VALUES } from './elements/shape-functions';
export { FRAME_REALS, INTEGRALS } from './forms/j-integral';
export * from './materials/index';
export { Split } from './materials/elastic';
export { MOST_STATE } from './materials/point';
export { MOST, SCRATCH_REALS, SUMS } from './mesh/scratch';
