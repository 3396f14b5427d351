// A gravity or a density that is not in the case's units.
import type { Warn } from '../../meshes/warn.ts';
import { metresIn, NEWTONS } from '../base/units.ts';
import { rounded } from '../base/wording.ts';
import { field, SPACE } from './compile-field.ts';
import type { LoadedCase } from './load-case.ts';

const STANDARD = 9.81;
/** In kg/m³: a light foam, and above the densest metal. */
const DENSITIES = { least: 5, most: 30_000 };

export function warnOfWeightUnits(loaded: LoadedCase, warn: Warn): void {
  const { gravity, units, materials } = loaded.values;
  const metres = metresIn(units.length ?? '');
  if (!gravity || !metres) return;
  const sizeOf = (path: (string | number)[], source: string | number): number => {
    const value = field(loaded, path, source, [...SPACE, 't']);
    return value.variesInSpace ? NaN : Math.abs(value.at(0, 0, 0, 1));
  };
  const size = Math.hypot(
    ...Object.entries(gravity).map(([axis, source]) => sizeOf(['gravity', axis], source)),
  );
  const isStandardIn = (unit: number): boolean => Math.abs((size * unit) / STANDARD - 1) < 0.025;
  if (!isStandardIn(metres) && [1, 1e-3].some(isStandardIn))
    warn(
      `gravity is ${rounded(size, 3)}, but in ${units.length} and seconds the Earth's is ${rounded(STANDARD / metres, 3)}. Give that`,
    );
  // A unit of density is a force times s² over a length to the fourth.
  const inSi = Number(NEWTONS[units.force ?? '']) / metres ** 4;
  materials.forEach(({ density }, index) => {
    const value = inSi * sizeOf(['materials', index, 'density'], density ?? 0);
    if (value > DENSITIES.most || (value > 0 && value < DENSITIES.least))
      warn(
        `materials.${index}.density is ${rounded(value, 3)} kg/m³ in ${units.force}, ${units.length} and seconds. In those units steel has ${(7850 / inSi).toExponential(2)}`,
      );
  });
}
