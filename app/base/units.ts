export type Units = { length?: string; force?: string };
export type Quantity = 'length' | 'area' | 'force' | 'stress' | 'toughness' | 'intensity' | 'energy';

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

const LENGTHS: [name: string, metres: number, spellings: RegExp][] = [
  ['nanometres', 1e-9, /^(nm|nanomet(re|er)s?)$/],
  ['micrometres', 1e-6, /^([µμu]m|microns?|micromet(re|er)s?)$/],
  ['millimetres', 1e-3, /^(mm|millimet(re|er)s?)$/],
  ['centimetres', 1e-2, /^(cm|centimet(re|er)s?)$/],
  ['decimetres', 0.1, /^(dm|decimet(re|er)s?)$/],
  ['metres', 1, /^(m|met(re|er)s?)$/],
  ['kilometres', 1e3, /^(km|kilomet(re|er)s?)$/],
  ['mils', 2.54e-5, /^(mils?|thou)$/],
  ['inches', 0.0254, /^(in|inch(es)?|["″])$/],
  ['feet', 0.3048, /^(ft|foot|feet|['′])$/],
  ['yards', 0.9144, /^(yd|yards?)$/],
];

/** The size of a unit of length, however it is spelt: "mm", "Metres", "[um]", "in.". */
export function metresIn(label: string): number | undefined {
  const word = label
    .toLowerCase()
    .replace('è', 'e')
    .replace(/[\s.()[\]]/g, '');
  return LENGTHS.find(([, , spellings]) => spellings.test(word))?.[1];
}

/** "millimetres", for messages. */
export const lengthName = (metres: number): string =>
  LENGTHS.find(([, size]) => Math.abs(size / metres - 1) < 1e-5)?.[0] ?? `units of ${metres} m`;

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
  return {
    stress,
    toughness: `${force}/${length}`,
    intensity: `${stress}√${length}`,
    energy: `${force}·${length}`,
  }[quantity];
}

/** One unit of a case's stress in Pa, and of its K in MPa√m. Nothing, unless it names both of its units. */
export function unitSizes({ length, force }: Units): { stress: number; intensity: number } | undefined {
  const [metres, newtons] = [metresIn(length ?? ''), NEWTONS[force ?? '']];
  if (!metres || typeof newtons !== 'number') return undefined;
  return { stress: newtons / metres ** 2, intensity: newtons / metres ** 1.5 / 1e6 };
}
