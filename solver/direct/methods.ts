import { SolverError } from '../errors.ts';
import type { Method } from '../method.ts';
import { analyse } from './analysis.ts';
import { DirectSolver } from './direct-solver.ts';

/** Left free for what a simulation allocates after its solvers: this many vectors of the matrix's length. */
const SPARE_VECTORS = 32;

function direct(method: 'cholesky' | 'ldlt'): Method {
  return {
    analyse(matrix, { partial = true, definite = false, maxIterations }) {
      const analysis = analyse(matrix, partial);
      const nearbyBytes = partial ? matrix.values.byteLength : 0;
      const needed = (analysis?.bytes ?? Infinity) + nearbyBytes + 8 * SPARE_VECTORS * matrix.vectors.length;
      if (!analysis || needed > matrix.workspace.heap.freeBytes) {
        const size = analysis ? `about ${(needed / 2 ** 30).toFixed(1)}` : 'over 4';
        const instead = partial ? 'ic0, or partial: false, needs less' : 'ic0 needs less';
        throw new SolverError(
          'out of memory',
          `${method} needs ${size} GiB more memory for its factor than the model itself, of 4 GiB in all; ${instead}`,
        );
      }
      const options = { definite: definite || method === 'cholesky', partial, maxIterations };
      return { solver: new DirectSolver(matrix, analysis, options), used: { method, partial } };
    },
    // Before the analysis, only a guess. Nested dissection fills as n log n in 2D and n^(4/3) in 3D.
    bytes(rows, blocks, size) {
      const fill = blocks < 10 * rows ? 2.3 * rows * Math.log2(rows + 1) : 5 * rows ** (4 / 3);
      return size * size * (8 * 2 * fill + 16 * blocks) + 8 * 16 * size * rows;
    },
  };
}

export const DIRECT_METHODS = { cholesky: direct('cholesky'), ldlt: direct('ldlt') };
