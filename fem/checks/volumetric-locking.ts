// How much too stiff a nearly incompressible material is: the step is solved again, with nodal pressures.
import { analyse } from '../../solver/direct/analysis.ts';
import { Multifrontal } from '../../solver/direct/multifrontal.ts';
import type { BlockMatrix } from '../../solver/sparse/block-matrix.ts';
import type { Stage } from '../stepping/stage.ts';
import { NodalPressure, ORDINARY_LAMBDA } from './nodal-pressure.ts';

type Vector = Float64Array;

export interface Overstiffness {
  /** The model's stiffness over the true one. */
  readonly ratio: number;
  /** Where the fault is greatest. */
  readonly cell: number;
}

export interface Unlocked extends Overstiffness {
  readonly u: Vector;
  /** The iteration was cut short, so the ratio is only a lower bound. */
  readonly atLeast: boolean;
}

/** With less noise in the pressure than this part of the energy, nothing locks. */
const QUIET = 0.03;
const MAX_ITERATIONS = 40;
/** The iteration ends once so many steps in a row have together added under this part to the energy. */
const SETTLED = { steps: 3, gain: 0.005 };
const FACTOR_BYTES = 500e6;

/** Cholesky's factor of the locked stiffness, if there is room for it. */
function factorOf(matrix: BlockMatrix): Multifrontal | undefined {
  const analysis = analyse(matrix, false, false);
  if (!analysis || analysis.bytes > Math.min(FACTOR_BYTES, matrix.workspace.heap.freeBytes / 4))
    return undefined;
  const factor = new Multifrontal(matrix, analysis);
  return factor.factor(matrix.values, true, [Number.EPSILON, 0]) ? factor : undefined;
}

/**
 * Moves u to the equilibrium with nodal pressures by conjugate gradients, with the locked stiffness as the
 * preconditioner. Every step lowers the potential energy, so stopping early understates the locking.
 */
function unlock(
  stage: Stage,
  elasticity: NodalPressure,
  u: Vector,
  residual: Vector,
  energy: number,
): { released: number; settled: boolean } {
  const matrix = stage.body.stiffnessMatrix;
  const { vectors } = matrix;
  const factor = factorOf(matrix);
  if (!factor) return { released: 0, settled: false };
  const { constraints, forces } = stage.displacement;
  const [r, z] = [vectors.create(), vectors.create()];
  const [direction, product] = [new Float64Array(u.length), new Float64Array(u.length)];
  const released = [0];
  for (let step = 0, previous = Infinity; step < MAX_ITERATIONS; step++) {
    r.set(residual);
    constraints.gather(r);
    const rz = factor.apply(r, z);
    if (!(rz > 0)) break;
    constraints.expand(z);
    z.forEach((value, row) => (direction[row] = value + (rz / previous) * direction[row]));
    const length =
      rz / (elasticity.multiply('nodes', direction, product, true) + 2 * forces.springs.energy(direction));
    forces.springs.addForces(direction, product);
    for (let row = 0; row < u.length; row++) {
      u[row] += length * direction[row];
      residual[row] -= length * product[row];
    }
    previous = rz;
    const sum = released[step] + length * rz;
    released.push(sum);
    if (sum - (released.at(-1 - SETTLED.steps) ?? -Infinity) < SETTLED.gain * (energy + sum)) break;
  }
  return { released: released.at(-1)!, settled: released.length <= MAX_ITERATIONS };
}

/** Nothing if no material is nearly incompressible, or if the pressure is smooth, as in a uniform state. */
export function volumetricLocking(stage: Stage): Unlocked | undefined {
  const { lambda, mu } = stage.body.materials;
  if (!lambda.some((value, cell) => value > 1.001 * ORDINARY_LAMBDA * mu[cell])) return undefined;
  const elasticity = new NodalPressure(stage);
  const u = Float64Array.from(stage.displacement.u);
  const [residual, forces] = [new Float64Array(u.length), new Float64Array(u.length)];
  const locked = elasticity.multiply('points', u, residual);
  const noise = elasticity.pressureNoise(u);
  if (!(noise.reduce((sum, each) => sum + each) > QUIET * locked)) return undefined;
  const relaxed = elasticity.multiply('nodes', u, forces);
  forces.forEach((value, row) => (residual[row] -= value));
  const { released, settled } = stage.body.workspace.heap.temporarily(() =>
    unlock(stage, elasticity, u, residual, relaxed),
  );
  // Twice the fall in potential energy. Under forces the stored energy rises by it, and under displacements it falls.
  const fall = locked - relaxed + released;
  return {
    ratio: 1 + fall / Math.min(locked, elasticity.multiply('nodes', u, forces)),
    cell: noise.reduce((worst, each, cell) => (each > noise[worst] ? cell : worst), 0),
    u,
    atLeast: !settled,
  };
}
