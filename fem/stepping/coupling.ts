import { largestGap } from '../../solver/sparse/vectors.ts';
import { NumericalError } from '../model/errors.ts';
import type { Model } from '../model/model.ts';
import type { Acceleration } from '../problems/acceleration.ts';
import type { Problem } from '../problems/problem.ts';
import type { Stability } from './stability.ts';

/** A step's problems, on the simulation's trial state. */
export interface Passes {
  /** In the order of a pass. */
  readonly problems: readonly Problem[];
  readonly damage: Float64Array;
  /** Room on the heap for the damage that a pass starts from. */
  readonly before: Float64Array;
  readonly timeStep: number;
  /** An exact pass then takes several Newton steps, so it is worth making only to confirm a loose one. */
  readonly nonlinear: boolean;
  readonly acceleration?: Acceleration;
  readonly stability: Stability;
  solve(problem: Problem, loosened?: number): Promise<void>;
  /** Whether the step must move to a finer mesh, so that more passes on this one are in vain. */
  isOutgrown(): boolean;
}

/** Takes one step. */
type Scheme = (step: Passes, settings: Model['coupling']) => Promise<void>;

/** u from the old d, and d from the old u: equations (15) to (17) of Ishii et al. 2021. */
async function lagged(step: Passes): Promise<void> {
  for (const problem of step.problems) await step.solve(problem);
  for (const problem of step.problems) problem.share?.();
}

/** u from the old d, then d from the new u. */
async function singlePass(step: Passes, loosened?: number): Promise<void> {
  for (const problem of step.problems) {
    await step.solve(problem, loosened);
    problem.share?.();
  }
}

/** A pass may solve to this part of the last pass's change in damage, up to `LOOSEST`. */
const INEXACTNESS = 1e-4;
const LOOSEST = 1e-6;
/** Once the change is within this factor of the tolerance, the next pass may be the last, so it is exact. */
const NEARLY_CONVERGED = 10;

/** Passes repeat until an exact one changes no nodal d by more than the tolerance. Returns false if the mesh is outgrown first. */
async function converge(step: Passes, { tolerance, maxPasses }: Model['coupling']): Promise<boolean> {
  const { damage, before, acceleration, nonlinear } = step;
  let change = nonlinear ? Infinity : 0;
  for (let passes = 1; passes <= maxPasses; passes++) {
    const early = change > (nonlinear ? 1 : NEARLY_CONVERGED) * tolerance;
    const loosened = acceleration && early ? Math.min(LOOSEST, INEXACTNESS * change) : 0;
    before.set(damage);
    await singlePass(step, loosened);
    if (step.isOutgrown()) return false;
    change = largestGap(damage, before);
    if (change > tolerance) acceleration?.extrapolate(before);
    else if (loosened === 0) return true;
  }
  throw new NumericalError(
    `the staggered scheme did not converge: pass ${maxPasses} still changed the damage by ${change.toExponential(1)}. ` +
      'Take smaller time steps, or raise coupling.maxPasses',
  );
}

/** Each push leaves one unstable state, and may find another. */
const MAX_PUSHES = 20;

/** Converges on a stable state. */
async function staggered(step: Passes, settings: Model['coupling']): Promise<void> {
  const { acceleration, stability, timeStep } = step;
  acceleration?.predict(timeStep);
  for (let pushes = 0; pushes < MAX_PUSHES; pushes++) {
    if (!(await converge(step, settings))) return;
    if (!(await stability.leaveIfUnstable(() => singlePass(step)))) return acceleration?.finish(timeStep);
    acceleration?.restart();
  }
  throw new NumericalError(
    'the passes keep settling on an unstable state. Take smaller time steps, or a smaller coupling.tolerance',
  );
}

export const COUPLINGS: Record<Model['coupling']['scheme'], Scheme> = {
  lagged,
  'single-pass': (step) => singlePass(step),
  staggered,
};
