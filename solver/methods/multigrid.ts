import { ConjugateGradients, krylovBytes } from '../krylov/conjugate-gradients.ts';
import { multigridBytes } from '../multigrid/memory.ts';
import { Multigrid } from '../multigrid/multigrid.ts';
import type { Method } from './method.ts';

/** A tenfold fall usually takes two or three iterations. Only a matrix that is about singular takes so many. */
const PATIENCE = 500;

const amg: Method = {
  analyse(matrix, { layout, maxIterations, patience = maxIterations ?? PATIENCE }) {
    const multigrid = new Multigrid(matrix, layout);
    const gradients = new ConjugateGradients(matrix, multigrid, maxIterations, patience);
    return {
      solver: {
        update: () => gradients.update(),
        solve: (b, x, tolerance) => gradients.solve(b, x, tolerance),
        memo: () => multigrid.memo(),
        recall: (memo) => multigrid.recall(memo),
        facts: () => ({ levels: multigrid.depth }),
      },
      used: { method: 'amg' },
    };
  },
  bytes: (rows, blocks, size) => krylovBytes(rows, blocks, size) + multigridBytes(rows, blocks, size),
};

export const MULTIGRID_METHODS = { amg };
