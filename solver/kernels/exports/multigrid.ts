// The kernels of solver/multigrid.
export { formAggregates, measureLinks } from '../amg/aggregation';
export { countCoarseBlocks, formCoarseBlocks } from '../amg/galerkin';
export { subtractSeams, sweepBackward, sweepForward } from '../amg/gauss-seidel';
export { listSources, locateAggregates } from '../amg/interpolation';
export { countSplitBlocks, dampSeams, packSplitBlocks } from '../amg/pack-splitting';
export { narrowVector, widenVector } from '../amg/precision';
export { prolongFromAggregates, restrictToAggregates } from '../amg/transfer';
export { smoothWeights } from '../amg/weights';
