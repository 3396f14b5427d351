import { SolverError } from '../../solver/errors.ts';
import type { LinearSolver, SolveReport } from '../../solver/sparse/linear-solver.ts';
import type { BlockMatrix } from '../../solver/sparse/block-matrix.ts';

type Vector = Float64Array;

/** What it uses of a `LinearSystem`. */
interface System {
  readonly matrix: BlockMatrix;
  readonly solver: LinearSolver;
  readonly nearby?: { matrix: BlockMatrix };
  solveBy(algorithm: () => Promise<SolveReport>, tolerance: number): Promise<number>;
}

export interface Equilibrium {
  /** It meets the supports, and is improved in place. */
  readonly u: Vector;
  readonly prescribed: Vector;
  readonly loads: Vector;
  readonly rhs: Vector;
  /** Fills the system's matrix and `rhs` at u. */
  assemble(): void;
  assembleNearby(): void;
  storedEnergy(u: Vector): number;
}

export const NEWTON_VECTORS = 4;
const MAX_ITERATIONS = 200;
/** A small residual that has not halved in so many iterations is as small as rounding allows. */
const STALLED_ITERATIONS = 25;
const MAX_HALVINGS = 40;
const SUFFICIENT_DECREASE = 1e-4;
const ENERGY_ROUNDING = 1e-12;
/** While cells still pass between tension and compression, a linear solve need not gain more than this. */
const FORCING = 1e-2;

/** Newton's method with a line search on the potential energy, which is convex, so it converges from any start. */
export class NewtonEquilibrium {
  /** u less its supported values. */
  private readonly free: Vector;
  private readonly r: Vector;
  private readonly step: Vector;
  private readonly trial: Vector;

  constructor(private readonly system: System) {
    [this.free, this.r, this.step, this.trial] = Array.from({ length: NEWTON_VECTORS }, () =>
      system.matrix.vectors.create(),
    );
  }

  /** Returns the relative residual. An `early` pass is one of many, so it may stop once a whole Newton step has been taken. */
  solve(problem: Equilibrium, tolerance: number, early: boolean): Promise<number> {
    return this.system.solveBy(() => this.iterate(problem, tolerance, early), tolerance);
  }

  private async iterate(problem: Equilibrium, tolerance: number, early: boolean): Promise<SolveReport> {
    const { free, r, step } = this;
    const { matrix, solver, nearby } = this.system;
    const { vectors } = matrix;
    let [iterations, best, bestRound] = [0, Infinity, 0];
    let stored: number | undefined;
    for (let round = 0; round < MAX_ITERATIONS; round++) {
      problem.assemble();
      vectors.copy(problem.u, free);
      vectors.combine(-1, problem.prescribed, 1, free);
      const scale = vectors.norm(problem.rhs);
      if (scale === 0) {
        vectors.copy(problem.prescribed, problem.u);
        return { iterations, residual: 0 };
      }
      const residual = matrix.residual(problem.rhs, free, r) / scale;
      if (residual < best / 2) [best, bestRound] = [residual, round];
      if (residual <= tolerance || (residual <= matrix.stallLimit && round > bestRound + STALLED_ITERATIONS))
        return { iterations, residual };
      problem.assembleNearby();
      solver.update(nearby?.matrix);
      vectors.clear(step);
      iterations += (await solver.solve(r, step, Math.max(FORCING, tolerance / residual / 2))).iterations;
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
    const { vectors } = this.system.matrix;
    const promised = vectors.dot(loads, step) - SUFFICIENT_DECREASE * vectors.dot(r, step);
    for (let halving = 0; halving < MAX_HALVINGS; halving++) {
      const part = 2 ** -halving;
      vectors.copy(u, trial);
      vectors.combine(part, step, 1, trial);
      const energy = storedEnergy(trial);
      if (!(energy - stored <= part * promised + ENERGY_ROUNDING * stored)) continue;
      vectors.copy(trial, u);
      return { stored: energy, whole: halving === 0 };
    }
    throw new SolverError('no convergence', "no step of Newton's method lowers the energy");
  }
}
