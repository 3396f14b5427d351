// Every kernel takes (share, shares) first: it does that part of the work, on whichever thread calls it.
export { clip, markPressed } from '../bounds';
export { factorColor } from '../incomplete-factor';
export { countAsymmetries, countUnsettled, hold, invertDiagonal, multiply } from '../matrix';
export { packSlices } from '../pack-slices';
export { backwardSlices, forwardSlices, multiplySlices, turnSlices } from '../slices';
export { backwardColor, forwardColor } from '../substitution';
export { assign, combine, dot, stepAndTurn, weigh } from '../vectors';
export * from '../dense';
export * from '../hyperbolic';
export { assembleFront, takeValues } from '../front-assembly';
export { factorBlock, factorFronts, finishUpdate, updateBlock } from '../front-factor';
export { backwardFronts, forwardFronts } from '../front-solve';
export * from './decomposition';
export * from './strips';
export * from './multigrid';
