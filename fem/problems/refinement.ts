import { SolverError } from '../../solver/errors.ts';
import { largestGap } from '../../solver/sparse/vectors.ts';
import type { LinearSystem } from './linear-system.ts';
import type { Equilibrium } from './newton.ts';

type Vector = Float64Array;

export interface Refined extends Pick<Equilibrium, 'u' | 'correct'> {
  /** r ← the loads less the cells' own forces, at the free unknowns. Returns the |r| that would be small enough. */
  residual(r: Vector): number;
  /** Moves u by the step, or by a part of it. Returns whether it was the whole. */
  advance(step: Vector, r: Vector): boolean;
}

const MAX_ROUNDS = 300;
const STALLED_ROUNDS = 10;
/** No solve for a correction is asked to gain more. */
const GREATEST_GAIN = 1e-8;
/** As parts of the largest displacement: a correction that changes nothing, and the largest that may be left. */
const SETTLED = 1e-11;
const BEARABLE = 1e-7;
/** A step within this part of the best length is left as it is. */
const NEAR_ENOUGH = 1e-3;

/**
 * Iterative refinement on forces that are summed cell by cell. A stiff part that moves a long way gives K u a rounding
 * error that can exceed every real force. Each cell's own forces balance whatever their rounding, so they do not.
 * The matrix then misjudges only the rigid motions of that part, and conjugate directions correct those in a few rounds.
 */
export class Refinement {
  /** The last correction. The last residual was taken before it. */
  readonly step: Vector;
  private readonly r: Vector;
  private readonly direction: Vector;
  private readonly lastResidual: Vector;

  constructor(private readonly system: LinearSystem) {
    [this.step, this.r, this.direction, this.lastResidual] = [0, 1, 2, 3].map(() =>
      system.matrix.vectors.create(),
    );
  }

  async improve(problem: Refined): Promise<void> {
    const { r, step, direction, lastResidual, system } = this;
    const { vectors } = system.matrix;
    let [previous, best, bestRound, lastSlope] = [Infinity, Infinity, 0, Infinity];
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const target = problem.residual(r);
      const size = vectors.norm(r);
      vectors.clear(step);
      if (size <= target) return;
      const { iterations, residual } = await problem.correct(
        r,
        step,
        Math.max(GREATEST_GAIN, target / size / 2),
      );
      system.iterations += iterations;
      const change = largestGap(step) / largestGap(problem.u);
      if (change < best / 2 || size < previous / 2) [best, bestRound] = [change, round];
      // While |r| still falls, what is left of it may hide the error of a softer region.
      const settled = change <= SETTLED && (residual * size <= target || size > previous / 10);
      if (settled || (change <= BEARABLE && round >= bestRound + STALLED_ROUNDS)) {
        vectors.combine(1, step, 1, problem.u);
        return;
      }
      if (round >= bestRound + 4 * STALLED_ROUNDS) break;
      previous = size;

      // Polak and Ribière: p ← z + β p, with β = z·(r − r_last) / (z·r)_last.
      const slope = vectors.dot(step, r);
      vectors.combine(
        1,
        step,
        Math.max(0, (slope - vectors.dot(step, lastResidual)) / lastSlope) || 0,
        direction,
      );
      if (!(vectors.dot(direction, r) > 0)) vectors.copy(step, direction);
      vectors.copy(r, lastResidual);
      lastSlope = problem.advance(direction, r) && this.stretch(problem) ? slope : Infinity;
    }
    throw new SolverError('singular matrix', 'rounding keeps the displacement from settling');
  }

  /** Goes on along the direction, or back, to where the secant puts the least energy. Returns whether there is such a place. */
  private stretch(problem: Refined): boolean {
    const { r, direction, lastResidual } = this;
    const { vectors } = this.system.matrix;
    problem.residual(r);
    const [before, after] = [lastResidual, r].map((residual) => vectors.dot(direction, residual));
    if (!(before > after)) return false;
    const further = after / (before - after);
    if (Math.abs(further) > NEAR_ENOUGH) vectors.combine(further, direction, 1, problem.u);
    return true;
  }
}
