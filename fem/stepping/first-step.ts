// What can be learnt of a model from its first step, before it runs.
import { workThrough } from './external-work.ts';
import { findOnset, type Onset } from '../observers/onset.ts';
import type { SystemName } from '../problems/linear-system.ts';
import type { Stage } from './stage.ts';

/** Assembles both systems, the damage's from the step's displacement. Returns their right-hand sides. */
export async function assembleFirstStep(stage: Stage): Promise<Record<SystemName, Float64Array>> {
  const { model, displacement, damage, measures } = stage;
  await stage.solveAhead();
  damage.assemble(measures.psi, model.times[0]);
  return { displacement: displacement.rhs, damage: damage.rhs };
}

/** Scales the step's displacement to the strength. */
export async function estimateOnset(stage: Stage, loosened?: number): Promise<Onset | undefined> {
  const { body, displacement, damage, measures } = stage;
  await stage.solveAhead(loosened);
  const { reactions, scale } = displacement.forces.balance();
  const energy = (body.model.thickness * workThrough(stage, displacement.forces.onBody())) / 2;
  return scale > 0 ? findOnset(body, measures.psi, damage.d, reactions, energy) : undefined;
}
