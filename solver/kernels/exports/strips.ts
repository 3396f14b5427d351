// The kernels of solver/strips.
export { foldCorners, takeStencil } from '../five-point';
export { runLineSteps } from '../line-steps';
export { diagonaliseLine } from '../line-modes';
