import { Anderson, ANDERSON_DEPTH } from '../../solver/krylov/anderson.ts';
import { largestGap, type Vectors } from '../../solver/sparse/vectors.ts';
import type { Hints } from '../space/state.ts';

type Vector = Float64Array;

export const ACCELERATION_VECTORS = 2 * (ANDERSON_DEPTH + 1) + 4;
const OVER_RELAXATION = 1.6;
/** After the residual has risen, it must fall so many times in a row before mixing starts again. */
const CALM_PASSES = 3;
/** No node is sent further than this beyond where a plain pass put it. */
const LONGEST_LEAP = 0.1;
/** A step that changed some node by more than this says little about the next. */
const SMOOTH_GROWTH = 0.2;

/**
 * Chooses the damage that each staggered pass starts from: a predictor in time, Anderson mixing while the
 * residual falls, and over-relaxation while the crack runs. Mixing alone would also settle on unstable
 * states, which plain passes move away from. So a leap must be short, and go the way of the plain pass.
 */
export class Acceleration {
  private readonly anderson: Anderson;
  private readonly residual: Vector;
  private readonly lastResidual: Vector;
  private readonly leap: Vector;
  /** The last step's change in damage, and that step's length; 0 if it is no guide. */
  private readonly growth: Vector;
  private readonly growthTime = new Float64Array(1);
  private lastNorm = Infinity;
  private falls = 0;

  constructor(
    private readonly vectors: Vectors,
    private readonly d: Vector,
    private readonly old: Vector,
  ) {
    this.anderson = new Anderson(vectors);
    [this.residual, this.lastResidual, this.leap, this.growth] = [0, 1, 2, 3].map(() => vectors.create());
  }

  hints(): Hints {
    return { growth: this.growth, growthTime: this.growthTime };
  }

  /** Starts a step from the last one's trend. A step that fails is tried again without it. */
  predict(timeStep: number): void {
    this.anderson.forget();
    [this.lastNorm, this.falls] = [Infinity, CALM_PASSES];
    if (this.growthTime[0] > 0) this.move(this.growth, timeStep / this.growthTime[0]);
    this.growthTime[0] = 0;
  }

  /** Forgets the passes so far, and waits for calm before it mixes again. */
  restart(): void {
    this.anderson.forget();
    [this.lastNorm, this.falls] = [0, 0];
  }

  /** Moves on from d, which a pass made of `before`. */
  extrapolate(before: Vector): void {
    const { vectors, anderson, residual, lastResidual, leap, d } = this;
    vectors.copy(residual, lastResidual);
    vectors.copy(before, residual);
    const norm = vectors.combine(1, d, -1, residual);
    this.falls = norm < this.lastNorm ? this.falls + 1 : 0;
    this.lastNorm = norm;
    if (this.falls === 0) anderson.forget();
    anderson.remember(d, residual);
    if (this.falls >= CALM_PASSES) {
      anderson.correct(leap);
      if (vectors.dot(leap, residual) > -norm * norm) return this.move(leap, 1);
      this.falls = 0;
    }
    // Over-relaxation would feed an oscillation.
    if (vectors.dot(residual, lastResidual) > 0) this.move(residual, OVER_RELAXATION - 1);
  }

  /** Notes a converged step, before d becomes the old damage. */
  finish(timeStep: number): void {
    this.vectors.copy(this.old, this.growth);
    this.vectors.combine(1, this.d, -1, this.growth);
    this.growthTime[0] = largestGap(this.growth) <= SMOOTH_GROWTH ? timeStep : 0;
  }

  private move(direction: Vector, factor: number): void {
    const { vectors, d } = this;
    vectors.combine(Math.min(factor, LONGEST_LEAP / largestGap(direction)), direction, 1, d);
    vectors.clip(d, { lower: this.old, upper: 1 }, d);
  }
}
