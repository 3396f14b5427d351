// The fields that a model may solve for, in the order of a staggered pass.
import { axesOf, type FieldName, type Model } from './model.ts';

export type Physics = Pick<Model, 'kinematics' | 'damage'>;

interface Field {
  /** The unknowns at a node; 0 if this model does not solve for the field. */
  components(model: Physics): number;
  /** The constant of a cell that sets the size of the field's matrix there. */
  readonly modulus: 'mu' | 'toughness';
  /** Whether a disturbance dies away over the length ℓ. If not, it reaches the whole body, and a crack cuts its path. */
  readonly isLocal: boolean;
}

export const FIELDS = {
  displacement: { components: ({ kinematics }) => axesOf(kinematics).length, modulus: 'mu', isLocal: false },
  damage: { components: ({ damage }) => Number(damage !== 'none'), modulus: 'toughness', isLocal: true },
} satisfies Record<FieldName, Field>;

export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

export const solvedFields = (model: Physics): FieldName[] =>
  FIELD_NAMES.filter((name) => FIELDS[name].components(model) > 0);

export const byField = <Value>(valueOf: (name: FieldName) => Value): Record<FieldName, Value> =>
  Object.fromEntries(FIELD_NAMES.map((name) => [name, valueOf(name)])) as Record<FieldName, Value>;
