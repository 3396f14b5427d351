import type { NodalForces } from '../space/boundary-conditions.ts';
import { axesOf } from '../model/model.ts';
import type { Stage } from './stage.ts';

/** The work of some forces through the displacement since the last finished step. */
export function workThrough({ model, displacement: { u }, fields }: Stage, applied: NodalForces[]): number {
  const axes = axesOf(model.kinematics);
  let work = 0;
  for (const { condition, nodes, forces } of applied) {
    const component = axes.indexOf(condition.axis);
    for (let index = 0; index < nodes.length; index++) {
      const unknown = axes.length * nodes[index] + component;
      work += forces[index] * (u[unknown] - fields.displacement[unknown]);
    }
  }
  return work;
}

/**
 * The trapezoidal rule, ΔW = (f₀ + f₁)·(u₁ − u₀) / 2, from a finished step at the time `from` with these reactions. Call it
 * there, and what it returns once the next step is solved and before that is published. The mesh may change in between.
 */
export function workFrom(
  start: Stage,
  from: number,
  reactions: Float64Array,
): (end: Stage, to: number) => number {
  const { conditions } = start.displacement;
  return (end, to) => {
    let twice = workThrough(end, end.displacement.forces.onBody());
    if (from > 0) {
      // Reactions belong to the nodes of their own mesh, but a load can be laid on any.
      const [before, after] = [conditions.prescribedAt(from), conditions.prescribedAt(to)];
      for (let index = 0; index < reactions.length; index++)
        twice += reactions[index] * (after[index] - before[index]);
      twice += workThrough(end, end.displacement.conditions.loadsAt(from));
      twice += workThrough(end, end.displacement.conditions.springForces(end.fields.displacement));
    }
    return (end.model.thickness * twice) / 2;
  };
}
