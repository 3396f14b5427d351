import { stringify } from 'csv-stringify/sync';
import type { Reaction } from '../../fem/boundary-conditions.ts';
import type { Step } from '../../fem/stepping/simulation.ts';

export function forceColumn({ group, axis }: Reaction): string {
  return `${group}.force_${axis}`;
}

/** A step by the columns of history.csv. */
export function historyRow(step: Step): Record<string, number> {
  const row: Record<string, number> = {
    step: step.step,
    t: step.t,
    elastic_energy: step.elasticEnergy,
    fracture_energy: step.fractureEnergy,
    crack_size: step.crackSize,
    max_damage: step.maxDamage,
    passes: step.passes,
  };
  for (const reaction of step.reactions) {
    row[forceColumn(reaction)] = reaction.force;
    row[`${reaction.group}.displacement_${reaction.axis}`] = reaction.displacement;
  }
  if (step.conditionNumber !== undefined) row.condition_number = step.conditionNumber;
  return row;
}

/** The lines that a step adds to history.csv. A group named like a formula stays text in a spreadsheet. */
export function historyLines(row: Record<string, number>): string {
  const header = row.step === 1 ? stringify([Object.keys(row)], { escape_formulas: true }) : '';
  return `${header}${Object.values(row).join(',')}\n`;
}
