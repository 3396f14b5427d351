import { SolverError } from '../../solver/errors.ts';
import { largestGap } from '../../solver/sparse/vectors.ts';
import type { LinearSystem } from './linear-system.ts';

type Vector = Float64Array;

export interface Refined {
  /** It meets the supports, and is improved in place. */
  readonly u: Vector;
  /** r ← the loads less the cells' own forces, at the free unknowns. Returns the |r| that would be small enough. */
  residual(r: Vector): number;
  /** Makes the system's matrix the tangent at u. */
  linearise(): void;
  /** Moves u by the step, or by a part of it. */
  advance(step: Vector, r: Vector): void;
}

const MAX_ROUNDS = 200;
const STALLED_ROUNDS = 6;
/** No solve for a correction is asked to gain more. */
const GREATEST_GAIN = 1e-8;
/** As parts of the largest displacement: a correction that changes nothing, and the largest error that is let stand. */
const SETTLED = 1e-11;
const BEARABLE = 1e-5;

/**
 * Iterative refinement on forces that are summed cell by cell. A stiff part that moves a long way gives K u a rounding
 * error that can exceed every real force. Each cell's own forces balance whatever their rounding, so they do not.
 */
export class Refinement {
  private readonly r: Vector;
  /** The last correction. The last residual was taken before it. */
  readonly step: Vector;

  constructor(private readonly system: LinearSystem) {
    [this.r, this.step] = [0, 1].map(() => system.matrix.vectors.create());
  }

  /** Returns the last |r|, which is above its target if rounding keeps it there. */
  async improve(problem: Refined): Promise<number> {
    const { r, step, system } = this;
    const { vectors } = system.matrix;
    let [previous, best, bestRound] = [Infinity, Infinity, 0];
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const target = problem.residual(r);
      const size = vectors.norm(r);
      vectors.clear(step);
      if (size <= target) return size;
      problem.linearise();
      const { iterations, residual } = await system.solver.solve(
        r,
        step,
        Math.max(GREATEST_GAIN, target / size / 2),
      );
      system.iterations += iterations;
      problem.advance(step, r);
      const change = largestGap(step) / largestGap(problem.u);
      // While |r| still falls, what is left of it may hide the error of a softer region.
      if (change <= SETTLED && (residual * size <= target || size > previous / 10)) return size;
      if (change < best / 2 || size < previous / 2) [best, bestRound] = [change, round];
      if (round >= bestRound + STALLED_ROUNDS && change <= BEARABLE) return size;
      if (round >= bestRound + 4 * STALLED_ROUNDS) break;
      previous = size;
    }
    throw new SolverError('singular matrix', 'rounding keeps the displacement from settling');
  }
}
