// The kernels' memory traffic on a matrix that exceeds the cache, beside a plain streaming read.
import { availableParallelism } from 'node:os';
import { Study } from '../app/run/study.ts';
import { IncompleteCholesky } from '../solver/preconditioners/incomplete-cholesky.ts';
import type { BlockMatrix } from '../solver/sparse/block-matrix.ts';
import { Vectors } from '../solver/sparse/vectors.ts';
import { bestSeconds, caseFile, round } from './measure.ts';

const TRIES = 50;

/** Counts each array once for each pass that must read or write it. */
function gigabytesPerSecond(matrix: BlockMatrix): Record<string, number> {
  const { pattern, size, values, vectors, workspace } = matrix;
  const [x, y] = [vectors.create().fill(1), vectors.create()];
  const factor = new IncompleteCholesky(matrix, { ordering: 'block-red-black', diagonalOnly: false });
  factor.update();
  const entries = new Vectors(workspace, values.length, vectors.shares);
  const offDiagonal = pattern.columns.length - pattern.rows;
  const kernels: Record<string, [bytes: number, work: () => unknown]> = {
    'streaming read': [values.byteLength, () => entries.dot(values, values)],
    'sparse product': [
      values.byteLength + 4 * pattern.columns.length + 2 * x.byteLength,
      () => matrix.multiply(x, y),
    ],
    'both substitutions': [
      offDiagonal * (4 * size * size + 4) + pattern.rows * (8 * size * size + 16) + 4 * x.byteLength,
      () => factor.apply(x, y),
    ],
  };
  // In turns, so that the machine's drift slows all alike.
  const best: Record<string, number> = {};
  for (let turn = 0; turn < TRIES; turn++) {
    for (const [name, [bytes, work]] of Object.entries(kernels))
      best[name] = Math.max(best[name] ?? 0, bytes / bestSeconds(1, work) / 1e9);
  }
  return best;
}

export async function benchKernels(): Promise<void> {
  console.log(`\nblock-51's stiffness matrix: the best of ${TRIES} passes`);
  const rows: object[] = [];
  for (const threads of new Set([1, availableParallelism()])) {
    const rates = await Study.with(caseFile('block-51'), [], { threads }, ({ simulation }) =>
      Promise.resolve(gigabytesPerSecond(simulation.body.stiffnessMatrix)),
    );
    for (const [kernel, rate] of Object.entries(rates)) {
      rows.push({
        kernel,
        threads,
        'GB/s': round(rate),
        'of a streaming read': round(rate / rates['streaming read']),
      });
    }
  }
  console.table(rows);
}
