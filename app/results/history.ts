import type { Reaction } from '../../fem/boundary-conditions.ts';
import type { Step } from '../../fem/stepping/simulation.ts';
import { mainForce, type Row } from './force-columns.ts';

export function forceColumn({ group, axis }: Reaction): string {
  return `${group}.force_${axis}`;
}

function reactionColumns(reactions: Reaction[]): Row {
  const row: Row = {};
  for (const reaction of reactions) {
    row[forceColumn(reaction)] = reaction.force;
    row[`${reaction.group}.displacement_${reaction.axis}`] = reaction.displacement;
  }
  return row;
}

/** The reaction that would stand for the load, if these were the only step. */
export function drivingReaction(reactions: Reaction[]): Reaction | undefined {
  const column = mainForce([reactionColumns(reactions)]);
  return reactions.find((reaction) => forceColumn(reaction) === column);
}

/** A step by the columns of history.csv. */
export function historyRow(step: Step): Row {
  return {
    step: step.step,
    t: step.t,
    elastic_energy: step.elasticEnergy,
    fracture_energy: step.fractureEnergy,
    crack_size: step.crackSize,
    max_damage: step.maxDamage,
    passes: step.passes,
    ...reactionColumns(step.reactions),
    ...(step.conditionNumber !== undefined && { condition_number: step.conditionNumber }),
  };
}

/** A step by the columns of solver.csv. */
export function solverRow({ step, iterations }: Step, nodes: number): Row {
  return {
    step,
    nodes,
    displacement_iterations: iterations.displacement,
    damage_iterations: iterations.damage,
  };
}
