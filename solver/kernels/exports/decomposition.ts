// The kernels of solver/decomposition, and of GMRES.
export { addBundle, dotBundle } from '../bundles';
export { assembleCoarse, multiplyModes } from '../coarse-assembly';
export { prolongModes, restrictModes } from '../coarse-transfer';
export { rootDiagonal, signDiagonal } from '../diagonal';
export { factorEnvelope, solveEnvelope } from '../envelope';
export { measureDrift } from '../subdomain';
export { collectCopies, solveSubdomains } from '../subdomain-sweeps';
export { factorSubdomains } from '../threshold-factor';
