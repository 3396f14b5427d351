import type { Stage } from '../stepping/stage.ts';

/**
 * The trapezoidal rule, ΔW = (f₀ + f₁)·(u₁ − u₀) / 2, from a finished step at the time `from`. Call it there, and
 * what it returns once the next step is solved and before that is published. The mesh may change in between.
 */
export function workFrom(
  start: Stage,
  from: number,
  earlier: Float64Array,
): (end: Stage, to: number) => number {
  const { conditions } = start.displacement;
  return (end, to) => {
    const { u, forces } = end.displacement;
    const before = end.fields.displacement;
    const stroke = (unknown: number): number => u[unknown] - before[unknown];
    let twice = end.displacement.conditions.workThrough(forces.supportForces, stroke);
    if (from > 0) {
      // Reactions belong to the nodes of their own mesh, but a load can be laid on any.
      twice += conditions.workOfSupports(earlier, from, to);
      twice += end.displacement.conditions.workOfLoadsAt(from, stroke);
    }
    return (end.model.thickness * twice) / 2;
  };
}
