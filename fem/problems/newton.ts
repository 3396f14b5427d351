import { SolverError } from '../../solver/errors.ts';
import type { SolveReport } from '../../solver/sparse/linear-solver.ts';
import type { BlockMatrix } from '../../solver/sparse/block-matrix.ts';

type Vector = Float64Array;

/** The equations f(u) = loads, where the internal forces f are the derivative of a stored energy. */
export interface Equilibrium {
  /** It meets the constraints, and is improved in place. */
  readonly u: Vector;
  readonly loads: Vector;
  /** Makes the system's matrix the tangent at u, and r ← the loads less f(u). Returns |r| over the size of the forces. */
  linearise(r: Vector): number;
  /** step ← the correction for r, from the last tangent. */
  correct(r: Vector, step: Vector, tolerance: number): Promise<SolveReport>;
  storedEnergy(u: Vector): number;
}

export const NEWTON_VECTORS = 3;
const MAX_ITERATIONS = 200;
/** A small residual that has not halved in so many iterations is as small as rounding allows. */
const STALLED_ITERATIONS = 25;
const MAX_HALVINGS = 40;
const SUFFICIENT_DECREASE = 1e-4;
const ENERGY_ROUNDING = 1e-12;
/** While cells still pass between tension and compression, a linear solve need not gain more than this. */
const FORCING = 1e-2;

/** Newton's method on the true residual, with a line search on the potential energy. Where that is convex, it converges from any start. */
export class Newton {
  private readonly r: Vector;
  private readonly step: Vector;
  private readonly trial: Vector;

  constructor(private readonly matrix: BlockMatrix) {
    [this.r, this.step, this.trial] = Array.from({ length: NEWTON_VECTORS }, () => matrix.vectors.create());
  }

  /** An `early` pass is one of many, so it may stop once a whole Newton step has been taken. */
  async solve(problem: Equilibrium, tolerance: number, early: boolean): Promise<SolveReport> {
    const { r, step, matrix } = this;
    let [iterations, best, bestRound] = [0, Infinity, 0];
    let stored: number | undefined;
    for (let round = 0; round < MAX_ITERATIONS; round++) {
      const residual = problem.linearise(r);
      if (!Number.isFinite(residual)) throw new SolverError('not finite', 'a stress is not finite');
      if (residual < best / 2) [best, bestRound] = [residual, round];
      if (residual <= tolerance || (residual <= matrix.stallLimit && round > bestRound + STALLED_ITERATIONS))
        return { iterations, residual };
      iterations += (await problem.correct(r, step, Math.max(FORCING, tolerance / residual / 2))).iterations;
      const move = this.search(problem, step, r, stored);
      if (early && move.whole) return { iterations, residual: tolerance };
      stored = move.stored;
      await matrix.workspace.breathe();
    }
    throw new SolverError(
      'no convergence',
      `Newton's method did not converge in ${MAX_ITERATIONS} iterations`,
    );
  }

  /** Moves u by the longest 2⁻ᵏ step that lowers the potential enough. Returns the stored energy there. */
  search(
    { u, loads, storedEnergy }: Equilibrium,
    step: Vector,
    r: Vector,
    stored: number = storedEnergy(u),
  ): { stored: number; whole: boolean } {
    const { trial } = this;
    const { vectors } = this.matrix;
    const promised = vectors.dot(loads, step) - SUFFICIENT_DECREASE * vectors.dot(r, step);
    for (let halving = 0; halving < MAX_HALVINGS; halving++) {
      const part = 2 ** -halving;
      vectors.copy(u, trial);
      vectors.combine(part, step, 1, trial);
      const energy = storedEnergy(trial);
      if (!(energy - stored <= part * promised + ENERGY_ROUNDING * Math.abs(stored))) continue;
      vectors.copy(trial, u);
      return { stored: energy, whole: halving === 0 };
    }
    throw new SolverError('no convergence', "no step of Newton's method lowers the energy");
  }
}
