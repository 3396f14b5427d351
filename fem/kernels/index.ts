// Every kernel takes (share, shares) first: it does that part of the work, on whichever thread calls it.
export { assembleDamage, assembleStiffness } from './assembly';
export { locateCells } from './body';
export { integrateEnergies, strainEnergyDensities } from './energies';
export { internalForces, nodalStresses } from './stresses';
