// What can be learnt of a model from its first step, before it runs.
import { workThrough } from './external-work.ts';
import { findOnset, type Onset } from '../observers/onset.ts';
import type { Stage } from './stage.ts';

/** Assembles every system, the later ones from the step's displacement. */
export async function assembleFirstStep(stage: Stage): Promise<void> {
  await stage.solveAhead();
  for (const problem of stage.problems.slice(1)) problem.assemble(stage.model.times[0]);
}

/** Scales the step's displacement to the strength. Under control, t = 1 may be of any size, so the stage is left at that load. */
export async function estimateOnset(stage: Stage, loosened?: number): Promise<Onset | undefined> {
  const { body, displacement, damage, measures } = stage;
  await stage.solveAhead(loosened);
  const { reactions, scale } = displacement.forces.balance();
  const energy = (body.model.thickness * workThrough(stage, displacement.forces.onBody())) / 2;
  const onset = scale > 0 ? findOnset(body, measures.psi, damage.trial, reactions, energy) : undefined;
  if (onset && body.model.control) await stage.solveAhead(loosened, onset.factor);
  return onset;
}
