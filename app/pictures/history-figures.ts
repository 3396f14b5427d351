// The columns of a run's history against time, or against the steps if t turns back.
import { unitOf } from '../base/units.ts';
import { labelled } from '../base/wording.ts';
import type { Row } from '../results/force-columns.ts';
import { quantities, type Quantity, type RunFacts } from '../results/quantities.ts';
import type { Axis, Figure, Series } from './figure.ts';

export const TIME_AXIS: Axis = { label: 'Time t', scale: 'from-zero' };
export const STEP_AXIS: Axis = { label: 'Step', scale: 'from-zero' };
export const CURVE_COLOURS = ['accent', 'crack', 'muted', '#c77700', '#1d9a6c', '#9256d9'];
const OF_CRACKS = [
  'fracture_energy',
  'crack_length',
  'crack_size',
  'max_damage',
  'damage_iterations',
  'passes',
];

export type HistoryName =
  | 'energy'
  | 'stress'
  | 'temperature'
  | 'crack_length'
  | 'crack_size'
  | 'max_damage'
  | 'j_integral'
  | 'intensity'
  | 'iterations'
  | 'condition_number';

interface History extends Quantity {
  note?: string;
  /** The names of the curves, by their columns. Without them, the history is the one column of its own name. */
  curves?: Record<string, string>;
  scale?: Axis['scale'];
}

function histories(facts: RunFacts): Record<HistoryName, History> {
  const { crack_length, crack_size, max_damage } = quantities(facts);
  return {
    energy: {
      name: 'Energy',
      unit: unitOf('energy', facts.units),
      curves: {
        elastic_energy: 'Elastic',
        fracture_energy: 'Fracture',
        external_work: 'Work done',
        thermal_work: 'Thermal work',
      },
    },
    stress: {
      name: 'Largest stress',
      unit: unitOf('stress', facts.units),
      curves: { max_von_mises_stress: 'Von Mises', max_principal_stress: 'Principal' },
    },
    temperature: { name: 'Temperature', curves: { min_temperature: 'Lowest', max_temperature: 'Highest' } },
    crack_length: {
      ...crack_length,
      note: 'Of the path, with its branches. Drawn cracks count, and slits do not.',
    },
    crack_size: {
      ...crack_size,
      note: 'The integral of the crack density γ. Diffuse damage and the cells add to it.',
    },
    max_damage,
    j_integral: { name: 'J-integral', unit: unitOf('toughness', facts.units) },
    intensity: {
      name: 'Stress intensity',
      note: 'At the tip that is most loaded in each step.',
      unit: unitOf('intensity', facts.units),
      curves: { k1: 'Mode I', k2: 'Mode II', k3: 'Mode III' },
    },
    iterations: {
      name: 'Iterations in a step',
      curves: { displacement_iterations: 'Displacement', damage_iterations: 'Damage', passes: 'Passes' },
    },
    condition_number: { name: 'Condition number', note: 'Of the stiffness matrix.', scale: 'logarithmic' },
  };
}

/** Under control, t is the load factor, and may fall. */
export const turnsBack = (rows: Row[]): boolean => rows.some(({ t }, index) => t < rows[index - 1]?.t);

/** It has no series if the run did not record that history. */
export function historyFigure(
  history: HistoryName,
  rows: Row[],
  facts: RunFacts,
  bySteps: boolean = turnsBack(rows),
): Figure {
  const { name, unit, note, curves = { [history]: name }, scale = 'from-zero' } = histories(facts)[history];
  const series = Object.entries(curves).flatMap(([column, curve], index): Series[] => {
    if (facts.stressAnalysis && OF_CRACKS.includes(column)) return [];
    // An empty first curve stays, since its caption may say why it is empty.
    if (!rows.some((row) => (index === 0 ? column in row : Number.isFinite(row[column])))) return [];
    return [
      {
        name: curve,
        colour: CURVE_COLOURS[index],
        pickable: true,
        points: rows.map((row) => [bySteps ? row.step : row.t, row[column]]),
      },
    ];
  });
  return {
    title: name,
    note,
    x: bySteps ? STEP_AXIS : TIME_AXIS,
    y: { label: labelled(name, unit), scale },
    series,
  };
}
