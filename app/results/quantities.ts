import type { ModelFacts, Summary } from '../base/api.ts';
import { unitOf, type Units } from '../base/units.ts';
import { capitalised, describeKinematics } from '../base/wording.ts';
import { loadTerms } from './load-curve.ts';

export interface Quantity {
  name: string;
  unit?: string;
}

/** What the names and units of a run's results depend on. A summary has it all. */
export interface RunFacts {
  units: Units;
  kinematics?: string;
  peakAt?: { column: string };
  stressAnalysis?: boolean;
}

type Name =
  | 'max_von_mises_stress'
  | 'max_principal_stress'
  | 'peak_force'
  | 'peak_displacement'
  | 'fracture_energy'
  | 'crack_length'
  | 'crack_size'
  | 'max_damage';

/** What a sweep's runs are ranked by: the peak load, or in a stress analysis the largest stress. */
export const peakOf = (results: { peak_force: number; max_von_mises_stress?: number }): number =>
  results.max_von_mises_stress ?? results.peak_force;

/** The name of that, by the first run of a sweep that has completed. */
export function sweepPeak(runs: { results?: object; peakColumn?: string }[], units: Units = {}): Quantity {
  const { results = {}, peakColumn: column } = runs.find((run) => run.results) ?? {};
  if ('max_von_mises_stress' in results) return quantities({ units }).max_von_mises_stress;
  return quantities({ units, peakAt: column ? { column } : undefined }).peak_force;
}

/** The headline results, by the columns of sweep.csv. */
export function quantities(facts?: RunFacts): Record<Name, Quantity> {
  const units = facts?.units ?? {};
  const isArea = ['3d', 'axisymmetric'].includes(facts?.kinematics ?? '');
  const { load, stroke } = loadTerms(facts?.peakAt?.column, units);
  return {
    max_von_mises_stress: { name: 'Largest von Mises stress', unit: unitOf('stress', units) },
    max_principal_stress: { name: 'Largest principal stress', unit: unitOf('stress', units) },
    peak_force: { name: `Peak ${load.name}`, unit: load.unit },
    peak_displacement: { name: `${capitalised(stroke.name)} at peak`, unit: stroke.unit },
    fracture_energy: { name: 'Fracture energy', unit: unitOf('energy', units) },
    crack_length: { name: 'Crack length', unit: units.length },
    crack_size: {
      name: isArea ? 'Smeared crack area' : 'Smeared crack size',
      unit: unitOf(isArea ? 'area' : 'length', units),
    },
    max_damage: { name: 'Largest damage' },
  };
}

/** Those to show. The smeared size stands in where there is no path's length: in 3D, and in older results. */
export function headlines(facts: Summary | undefined, hasLength: boolean): [string, Quantity][] {
  const omitted = !hasLength ? 'crack_length' : facts?.kinematics !== 'axisymmetric' && 'crack_size';
  return Object.entries(quantities(facts)).filter(
    ([column]) =>
      column.startsWith('peak_') ||
      (column.endsWith('_stress') === Boolean(facts?.stressAnalysis) && column !== omitted),
  );
}

/** What every force depends on, unless a sweep varies it. */
export function kinematicsOf(facts: ModelFacts, varied: string[] = []): string | undefined {
  return varied.some((path) => /^model(\.kinematics|\.thickness|$)/.test(path))
    ? undefined
    : describeKinematics(facts);
}
