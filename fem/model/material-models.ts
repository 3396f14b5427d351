// The materials beside the elastic one, as their files in fem/kernels/materials declare them.
import { materials } from '#dist/kernels.js';
import { ModelError } from './errors.ts';
import type { Material, MaterialModel, Model } from './model.ts';

/** The keys that they add to an entry of `materials`. */
export const MATERIAL_PARAMETERS: Record<string, string> = Object.assign(
  {},
  ...materials.map((each) => each.parameters),
);

const askedFor = (given: object): MaterialModel[] =>
  materials.filter(({ parameters }) => Object.keys(parameters).some((key) => key in given));

/** Those that the entries of a case's `materials` ask for. */
export const materialModels = (entries: readonly object[]): MaterialModel[] => [
  ...new Set(entries.flatMap(askedFor)),
];

/** The one that these properties ask for, if they ask for any. */
export function materialModelFor(
  properties: Material['properties'],
  { split, kinematics }: Model,
): MaterialModel | undefined {
  const [chosen, other] = askedFor(properties);
  if (!chosen) return undefined;
  const refusal = (cause: string): ModelError =>
    new ModelError(
      Object.keys(chosen.parameters).flatMap((key) => properties[key] ?? [])[0].path,
      `the material ${chosen.name} ${cause}`,
    );
  if (other) throw refusal(`cannot share a cell with the material ${other.name}. Give the keys of one`);
  if (kinematics === 'anti-plane') throw refusal('is not available in anti-plane shear. Use 3d');
  if (split !== 'none' && !chosen.takesSplits)
    throw refusal(`has no split ${split}. Set model.split to none`);
  return chosen;
}
