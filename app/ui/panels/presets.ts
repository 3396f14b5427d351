import { METRES, NEWTONS } from '../../base/units.ts';
import type { Edit } from '../../case/edit-case.ts';
import { takesStrength, units } from '../state/case.ts';

/** Typical values, to start from: E and the strength in MPa, and Gc in N/mm. */
export const PRESETS = {
  'High-strength steel': { E: 210000, nu: 0.3, Gc: 12, strength: 1500 },
  'Aluminium alloy': { E: 71700, nu: 0.33, Gc: 8, strength: 570 },
  Concrete: { E: 30000, nu: 0.2, Gc: 0.1, strength: 3 },
  Granite: { E: 50000, nu: 0.25, Gc: 0.07, strength: 10 },
  Glass: { E: 70000, nu: 0.22, Gc: 0.008, strength: 50 },
  PMMA: { E: 3000, nu: 0.35, Gc: 0.3, strength: 70 },
  Epoxy: { E: 3200, nu: 0.35, Gc: 0.15, strength: 70 },
};

/** In the case's units. A case that names none is given millimetres and newtons. */
export function presetEdits(index: number, name: keyof typeof PRESETS): Edit[] {
  const { length = 'mm', force = 'N' } = units.value;
  const [metres, newtons] = [METRES[length], NEWTONS[force]];
  if (typeof metres !== 'number' || typeof newtons !== 'number')
    throw new Error(
      `the presets cannot be converted to ${length} and ${force}. Choose other units under General, or type the values.`,
    );
  const per = (value: number, power: number): number =>
    Number(((value * (1000 * metres) ** power) / newtons).toPrecision(4));
  const { E, nu, Gc, strength } = PRESETS[name];
  const values = {
    E: per(E, 2),
    nu,
    Gc: per(Gc, 1),
    strength: takesStrength.value ? per(strength, 2) : undefined,
    KIc: undefined,
    lambda: undefined,
    mu: undefined,
  };
  return [
    [['units', 'length'], length],
    [['units', 'force'], force],
    ...Object.entries(values).map(([key, value]): Edit => [['materials', index, key], value]),
  ];
}
