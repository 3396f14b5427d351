import { DirectSolver } from '../direct/direct-solver.ts';
import type { Method } from './method.ts';

/** The panels with their zeros, and the update matrices that are kept, for each entry of L. */
const PANELS_AND_UPDATES = 3.5;

function direct(method: 'cholesky' | 'ldlt'): Method {
  return {
    analyse: (matrix, { partial = true, definite = false, maxIterations }) => ({
      solver: new DirectSolver(matrix, {
        definite: definite || method === 'cholesky',
        partial,
        maxIterations,
      }),
      used: { method, partial },
    }),
    // Before the analysis, only a guess. Nested dissection fills as n log n in 2D and n^(4/3) in 3D.
    bytes(rows, blocks, size) {
      const fill = blocks < 10 * rows ? 2.2 * rows * Math.log2(rows + 1) : 6 * rows ** (4 / 3);
      return size * size * (8 * PANELS_AND_UPDATES * fill + 16 * blocks) + 8 * 16 * size * rows;
    },
  };
}

export const DIRECT_METHODS = { cholesky: direct('cholesky'), ldlt: direct('ldlt') };
