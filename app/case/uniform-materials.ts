// A case's materials as plain numbers, for what must be decided before there is a mesh.
import { barModulus, crackModulus, DROPS, lameConstants } from '../../fem/model/materials.ts';
import { inadmissible } from '../../fem/model/moduli.ts';
import { ExpressionError } from './expression-syntax.ts';
import { evaluateConstant } from './expression.ts';
import type { LoadedCase } from './loaded-case.ts';

const KEYS = ['E', 'nu', 'lambda', 'mu', 'Gc', 'KIc', 'strength'] as const;
type Key = (typeof KEYS)[number];

/** A value is absent if it is not given, or varies with place or time. */
export interface UniformMaterial extends Partial<Record<Key, number>> {
  readonly group?: string;
  /** The entry that gave each value. */
  readonly sources: Partial<Record<Key, number>>;
  /** The modulus of a bar, and E′ in K² = E′ G. */
  readonly moduli?: { bar: number; crack: number };
}

function constant(source: string | number, { parameters }: LoadedCase): number | undefined {
  try {
    return evaluateConstant(source, parameters);
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

function materialOf(loaded: LoadedCase, group?: string): UniformMaterial[] {
  const { materials, model } = loaded.values;
  const sources: UniformMaterial['sources'] = {};
  let unbreakable = false;
  materials.forEach((entry, index) => {
    if (entry.group !== undefined && entry.group !== group) return;
    unbreakable = entry.unbreakable ?? unbreakable;
    for (const key of KEYS.filter((key) => entry[key] !== undefined)) {
      sources[key] = index;
      for (const dropped of DROPS[key] ?? []) delete sources[dropped as Key];
    }
  });
  if (unbreakable) return [];
  const values: Partial<Record<Key, number>> = {};
  for (const key of KEYS)
    if (sources[key] !== undefined) values[key] = constant(materials[sources[key]][key]!, loaded);
  const stiffness =
    sources.E === undefined ? [values.mu, 'lambda' in values ? values.lambda : 0] : [values.E, values.nu];
  if (stiffness.includes(undefined) || inadmissible(values, model.kinematics))
    return [{ ...values, group, sources }];
  const [lambda, mu] = lameConstants(values, model.kinematics);
  const moduli = {
    bar: barModulus(lambda, mu, model.kinematics),
    crack: crackModulus(lambda, mu, model.kinematics),
  };
  return [{ ...values, Gc: values.KIc ? values.KIc ** 2 / moduli.crack : values.Gc, group, sources, moduli }];
}

/** The breakable ones: that of the whole part, if any, and then each group's. Groups are taken not to overlap. */
export function uniformMaterials(loaded: LoadedCase): UniformMaterial[] {
  const groups = new Set(loaded.values.materials.map(({ group }) => group));
  return [...groups]
    .sort((a, b) => Number(a !== undefined) - Number(b !== undefined))
    .flatMap((group) => materialOf(loaded, group));
}
