export type Units = { length?: string; force?: string };
export type Quantity = 'length' | 'area' | 'force' | 'stress' | 'toughness' | 'energy';

const STRESSES: Record<string, string | undefined> = {
  'N mm': 'MPa',
  'N m': 'Pa',
  'kN mm': 'GPa',
  'kN m': 'kPa',
  'MN m': 'MPa',
  'lbf in': 'psi',
};

export const METRES: Record<string, number | undefined> = { mm: 1e-3, m: 1, cm: 1e-2, µm: 1e-6, in: 0.0254 };
export const NEWTONS: Record<string, number | undefined> = { N: 1, kN: 1e3, MN: 1e6, lbf: 4.4482216152605 };

/** The factor from the unit that ends a heading, such as "Load (kN)", to another. Nothing, unless `sizes` has both. */
export function conversion(
  heading: string,
  unit: string | undefined,
  sizes: typeof METRES,
): number | undefined {
  const given = /(\p{L}+)[\])\s]*$/u.exec(heading.replace('μ', 'µ'))?.[1];
  const factor = Number(sizes[given ?? '']) / Number(sizes[unit ?? '']);
  return factor ? Number(factor.toPrecision(12)) : undefined;
}

/** Nothing, if the case does not name the units that it needs. */
export function unitOf(quantity: Quantity | undefined, { length, force }: Units): string | undefined {
  if (quantity === 'length') return length;
  if (quantity === 'area') return length && `${length}²`;
  if (quantity === 'force') return force;
  if (!quantity || !length || !force) return undefined;
  const stress = STRESSES[`${force} ${length}`] ?? `${force}/${length}²`;
  return { stress, toughness: `${force}/${length}`, energy: `${force}·${length}` }[quantity];
}
