// What can be learnt of a model from its first step, before it runs.
import { workThrough } from './external-work.ts';
import { findOnset, type Onset } from '../observers/onset.ts';
import type { Stage } from './stage.ts';

/** Assembles every system, the later ones from the step's displacement. */
export async function assembleFirstStep(stage: Stage): Promise<void> {
  await stage.solveAhead();
  for (const problem of stage.problems.slice(1)) problem.assemble(stage.model.times[0]);
}

/** Scales the step's displacement to the strength. */
export async function estimateOnset(stage: Stage, loosened?: number): Promise<Onset | undefined> {
  const { body, displacement, damage, measures } = stage;
  await stage.solveAhead(loosened);
  const { reactions, scale } = displacement.forces.balance();
  const energy = (body.model.thickness * workThrough(stage, displacement.forces.onBody())) / 2;
  return scale > 0 ? findOnset(body, measures.psi, damage.trial, reactions, energy) : undefined;
}
