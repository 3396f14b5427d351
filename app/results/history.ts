import { FIELD_NAMES } from '../../fem/model/fields.ts';
import type { Reaction } from '../../fem/observers/reactions.ts';
import type { Step } from '../../fem/stepping/simulation.ts';
import { isPlainForce, mainForce, strokeColumn, type Row } from './force-columns.ts';

export function forceColumn({ group, kind, axis }: Reaction): string {
  return `${group}.${kind}_${axis}`;
}

function reactionColumns(reactions: Reaction[]): Row {
  const row: Row = {};
  for (const reaction of reactions) {
    row[forceColumn(reaction)] = reaction.force;
    row[strokeColumn(forceColumn(reaction))] = reaction.displacement;
  }
  return row;
}

/** The reaction that would stand for the load, if these were the only step, with this elastic energy. */
export function drivingReaction(
  reactions: Reaction[],
  energy: number,
  isThermal: boolean,
): Reaction | undefined {
  const column = mainForce([
    { ...reactionColumns(reactions), elastic_energy: energy, ...(isThermal && { thermal_work: 0 }) },
  ]);
  return reactions.find((reaction) => forceColumn(reaction) === column);
}

/** A step by the columns of history.csv. Those of the first release keep their places. */
export function historyRow(step: Step, crackColumns: Row): Row {
  const isPlain = (reaction: Reaction): boolean => isPlainForce(forceColumn(reaction));
  return {
    step: step.step,
    t: step.t,
    elastic_energy: step.elasticEnergy,
    fracture_energy: step.fractureEnergy,
    crack_size: step.crackSize,
    max_damage: step.maxDamage,
    passes: step.passes,
    ...reactionColumns(step.reactions.filter(isPlain)),
    ...(step.conditionNumber !== undefined && { condition_number: step.conditionNumber }),
    ...crackColumns,
    external_work: step.externalWork ?? NaN,
    ...reactionColumns(step.reactions.filter((reaction) => !isPlain(reaction))),
    force_imbalance: step.imbalance,
    ...(step.thermalWork !== undefined && { thermal_work: step.thermalWork }),
  };
}

/** A step by the columns of solver.csv. */
export function solverRow({ step, iterations }: Step, nodes: number): Row {
  return {
    step,
    nodes,
    ...Object.fromEntries(FIELD_NAMES.map((name) => [`${name}_iterations`, iterations[name]])),
  };
}
