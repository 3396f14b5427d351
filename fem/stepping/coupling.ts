import { NumericalError } from '../errors.ts';
import type { Model } from '../model.ts';

/** The two halves of a step, on the simulation's current state. */
export interface Halves {
  readonly damage: Float64Array;
  solveDisplacement(): Promise<void>;
  /** Makes the current displacement the one that drives damage, and that energies are measured with. */
  updateDrive(): void;
  solveDamage(): Promise<void>;
}

/** Takes one step, and returns the number of passes. */
type Scheme = (halves: Halves, settings: Model['coupling']) => Promise<number>;

/** u from the old d, and d from the old u: equations (15) to (17) of Ishii et al. 2021. */
async function lagged(halves: Halves): Promise<number> {
  await halves.solveDisplacement();
  await halves.solveDamage();
  halves.updateDrive();
  return 1;
}

/** u from the old d, then d from the new u. */
async function singlePass(halves: Halves): Promise<number> {
  await halves.solveDisplacement();
  halves.updateDrive();
  await halves.solveDamage();
  return 1;
}

/** Passes repeat until one changes no nodal d by more than the tolerance. */
async function staggered(halves: Halves, { tolerance, maxPasses }: Model['coupling']): Promise<number> {
  const { damage } = halves;
  const before = new Float64Array(damage.length);
  let change = 0;
  for (let passes = 1; passes <= maxPasses; passes++) {
    before.set(damage);
    await singlePass(halves);
    change = 0;
    for (let node = 0; node < damage.length; node++)
      change = Math.max(change, Math.abs(damage[node] - before[node]));
    if (change <= tolerance) return passes;
  }
  throw new NumericalError(
    `the staggered scheme did not converge: pass ${maxPasses} still changed the damage by ${change.toExponential(1)}. ` +
      'Take smaller time steps, or raise coupling.maxPasses',
  );
}

export const COUPLINGS: Record<Model['coupling']['scheme'], Scheme> = {
  lagged,
  'single-pass': singlePass,
  staggered,
};
