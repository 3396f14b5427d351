import { SolverError } from '../errors.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { LinearSolver } from '../sparse/linear-solver.ts';

export interface Spectrum {
  smallest: number;
  largest: number;
  condition: number;
}

/** The Ritz value has settled when the last third of the steps raised it by less than this part. */
const SETTLED = 1e-5;
const MAX_STEPS = 5000;
const INVERSE_TOLERANCE = 1e-8;

/** The largest eigenvalue of a symmetric tridiagonal matrix, by bisection on Sturm's count. */
function largestRitzValue(diagonal: number[], offDiagonal: number[]): number {
  let below = Math.max(...diagonal);
  let above = below + 2 * Math.max(0, ...offDiagonal);
  for (let halving = 0; halving < 50; halving++) {
    const middle = (below + above) / 2;
    let pivot = middle - diagonal[0];
    for (let i = 1; i < diagonal.length && pivot > 0; i++) {
      pivot = middle - diagonal[i] - offDiagonal[i - 1] ** 2 / pivot;
    }
    if (pivot > 0) above = middle;
    else below = middle;
  }
  return above;
}

/** The same rough vector every time, zero on the held unknowns. */
function fillStart(v: Float64Array, size: number, held?: Uint8Array): void {
  for (let row = 0, state = 1; row < v.length; row++) {
    state = (state * 48271) % 2147483647;
    const isHeld = held !== undefined && (held[Math.floor(row / size)] >> (row % size)) & 1;
    v[row] = isHeld ? 0 : state / 2147483647 - 0.25;
  }
}

/** Kept for good. The heap frees only from its top, and above them may lie what a solver took as it solved. */
const workVectors = new WeakMap<BlockMatrix, Float64Array[]>();

/** Lanczos' three-term recurrence on y ← Op x. An extreme eigenvalue needs no reorthogonalisation. */
async function largestEigenvalue(
  matrix: BlockMatrix,
  held: Uint8Array | undefined,
  apply: (x: Float64Array, y: Float64Array) => unknown,
): Promise<number> {
  const { vectors, size, workspace } = matrix;
  const work = workVectors.get(matrix) ?? [0, 1, 2].map(() => vectors.create());
  workVectors.set(matrix, work);
  const image = work[2];
  let [previous, v] = work;
  vectors.clear(previous);
  const diagonal: number[] = [];
  const offDiagonal: number[] = [];
  fillStart(v, size, held);
  let beta = vectors.norm(v);
  if (beta === 0) return 1; // every unknown is held, and the matrix is the identity
  for (let step = 1, nextTest = 4, estimate = 0; step <= MAX_STEPS; step++) {
    vectors.combine(0, v, 1 / beta, v);
    await apply(v, image);
    vectors.combine(1, image, -beta, previous);
    const alpha = vectors.dot(previous, v);
    beta = vectors.combine(-alpha, v, 1, previous);
    [previous, v] = [v, previous];
    diagonal.push(alpha);
    const exhausted = beta <= 1e-12 * Math.abs(alpha);
    if (exhausted || step === nextTest) {
      const ritz = largestRitzValue(diagonal, offDiagonal);
      if (exhausted || ritz - estimate <= SETTLED * ritz) return ritz;
      estimate = ritz;
      nextTest = Math.ceil(1.5 * step);
    }
    offDiagonal.push(beta);
    await workspace.breathe();
  }
  throw new SolverError('no convergence', `Lanczos' method did not settle in ${MAX_STEPS} steps`);
}

/**
 * The ends of the spectrum over the unknowns that are not held. λmin comes from Lanczos on A⁻¹, through
 * the solver, since on A itself it would take about √κ steps. The solver must be up to date.
 */
export async function spectrum(
  matrix: BlockMatrix,
  solver: LinearSolver,
  held?: Uint8Array,
): Promise<Spectrum> {
  const largest = await largestEigenvalue(matrix, held, (x, y) => matrix.multiply(x, y));
  const inverse = await largestEigenvalue(matrix, held, (x, y) =>
    solver.solve(x, y.fill(0), INVERSE_TOLERANCE),
  );
  return { smallest: 1 / inverse, largest, condition: largest * inverse };
}
