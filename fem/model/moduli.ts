import type { Kinematics, MaterialProperty } from './model.ts';

export type MaterialValues = Partial<Record<MaterialProperty, number>>;

/**
 * The strain energy is positive definite when μ > 0 and 3λ + 2μ > 0, that is E > 0 and −1 < ν < ½
 * (Ishii et al. 2021, Theorems 1 and 3). The damage matrix is when Gc > 0 (Theorems 2 and 4).
 */
export function inadmissible(
  values: MaterialValues,
  kinematics: Kinematics,
): { property: MaterialProperty; fault: string } | undefined {
  const { nu, lambda, mu } = values;
  for (const property of ['E', 'mu', 'Gc', 'KIc', 'strength'] as const) {
    if (values[property] !== undefined && values[property] <= 0)
      return { property, fault: 'It must be above 0' };
  }
  if (values.density! < 0) return { property: 'density', fault: 'It cannot be below 0' };
  if (nu !== undefined && (nu <= -1 || nu >= 0.5)) {
    const advice = nu === 0.5 ? '. For a nearly incompressible material, use 0.49' : '';
    return { property: 'nu', fault: `Poisson's ratio must lie strictly between -1 and 0.5${advice}` };
  }
  if (lambda !== undefined && mu !== undefined && kinematics !== 'anti-plane' && 3 * lambda + 2 * mu <= 0) {
    return { property: 'lambda', fault: 'It must be above -2 mu / 3, for a positive bulk modulus' };
  }
  return undefined;
}
