import { SolverError } from '../errors.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import { rowLimit, type LinearSolver, type SolveReport } from '../sparse/linear-solver.ts';
import { Vectors, type Bounds } from '../sparse/vectors.ts';
import type { Kernel } from '../threads/workspace.ts';

type Vector = Float64Array;

const MAX_ROUNDS = 1000;
/** A small residual that has not halved in so many rounds is as small as rounding allows. */
const STALLED_ROUNDS = 20;
const MAX_HALVINGS = 60;
const SUFFICIENT_DECREASE = 1e-4;
/** While the set of held unknowns may still change, a round need not solve more exactly than this. */
const ROUND_TOLERANCE = 1e-3;
/** Rows that miss their own limit mostly do so narrowly. */
const CORRECTION_TOLERANCE = 0.03;

/**
 * Minimises ½ x·A x − b·x between bounds, for a scalar matrix. Each round holds the unknowns that press
 * on a bound, solves for the others, and backtracks along the projected step, so the energy always falls.
 */
export class ProjectedNewton {
  private readonly entries: Vectors;
  /** The matrix before any unknown is held. */
  private readonly values: Vector;
  private readonly held: Uint8Array;
  private readonly r: Vector;
  private readonly step: Vector;
  private readonly move: Vector;
  private readonly trial: Vector;
  private readonly image: Vector;
  private readonly markPressed: Kernel<
    [length: number, x: Vector, r: Vector, lower: Vector, upper: number, held: Uint8Array]
  >;

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly solver: LinearSolver,
  ) {
    const { workspace, vectors } = matrix;
    this.entries = new Vectors(workspace, matrix.values.length, vectors.shares);
    this.values = this.entries.create();
    this.held = workspace.heap.u8(vectors.length);
    [this.r, this.step, this.move, this.trial, this.image] = [0, 1, 2, 3, 4].map(() => vectors.create());
    this.markPressed = workspace.kernel('markPressed');
  }

  /**
   * Improves x, which must be within the bounds, until the free residual is at most tolerance · max(|b|, |A x|),
   * and small in each row beside that row's own diagonal.
   */
  async solve(b: Vector, x: Vector, bounds: Bounds, tolerance: number): Promise<SolveReport> {
    const { matrix, solver, r, step, held } = this;
    const { vectors } = matrix;
    this.entries.copy(matrix.values, this.values);
    matrix.multiply(x, r);
    const scale = Math.max(vectors.norm(b), vectors.norm(r));
    let [iterations, best, bestRound] = [0, Infinity, 0];
    for (let round = 0; round < MAX_ROUNDS; round++) {
      matrix.residual(b, x, r);
      const free = this.markPressed(vectors.shares, vectors.length, x, r, bounds.lower, bounds.upper, held);
      const residual = free && Math.sqrt(free) / scale;
      if (residual < best / 2) [best, bestRound] = [residual, round];
      const nearRounding = residual <= matrix.stallLimit;
      const smallOverall = residual <= tolerance || (nearRounding && round > bestRound + STALLED_ROUNDS);
      if (smallOverall && !matrix.keepUnsettled(r, rowLimit(tolerance))) return { iterations, residual };
      matrix.hold(held, r);
      solver.update();
      vectors.clear(step);
      const gain = Math.max(ROUND_TOLERANCE, smallOverall ? CORRECTION_TOLERANCE : tolerance / residual / 2);
      iterations += (await solver.solve(r, step, gain)).iterations;
      this.entries.copy(this.values, matrix.values);
      if (this.backtrack(x, bounds)) continue;
      if (nearRounding && !smallOverall) {
        bestRound = -Infinity;
        continue;
      }
      throw new SolverError('no convergence', 'no step within the bounds lowers the energy');
    }
    throw new SolverError('no convergence', `the bounds did not settle in ${MAX_ROUNDS} rounds`);
  }

  /** Moves x by s = P(x + τ step) − x, for the largest τ = 2⁻ᵏ whose gain r·s − ½ s·A s is sufficient, if any is. */
  private backtrack(x: Vector, bounds: Bounds): boolean {
    const { matrix, move, trial } = this;
    for (let halving = 0; halving < MAX_HALVINGS; halving++) {
      matrix.vectors.copy(x, trial);
      matrix.vectors.combine(2 ** -halving, this.step, 1, trial);
      matrix.vectors.clip(trial, bounds, trial);
      matrix.vectors.copy(trial, move);
      matrix.vectors.combine(-1, x, 1, move);
      const slope = matrix.vectors.dot(this.r, move);
      if (slope > 0 && slope - matrix.multiply(move, this.image) / 2 >= SUFFICIENT_DECREASE * slope) {
        matrix.vectors.copy(trial, x);
        return true;
      }
    }
    return false;
  }
}
