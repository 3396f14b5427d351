import { rankMethods } from '../../solver/auto/rule.ts';
import type { Traits } from '../../solver/auto/traits.ts';
import { METHODS, settled, type MethodChoice } from '../../solver/methods/methods.ts';
import { FIELDS, solvedFields, type Physics } from '../model/fields.ts';
import { KINEMATICS, type FieldName, type Model } from '../model/model.ts';

/** What only a model that is built can tell: the contrast of its moduli, and the reach of its damage. */
export type Measured = Pick<Traits, 'contrast' | 'reach'>;

export interface SolverPlan {
  field: FieldName;
  traits: Traits;
  /** With `auto` replaced by the method that it starts from. */
  choice: MethodChoice;
  bytes: number;
}

/** Until it is measured, the length ℓ is taken to span so many cells. */
const USUAL_REACH = 2;

/** Shares the room for solvers out. Each field chooses in turn, and leaves the later ones the least that they need. */
export function chooseMethods(
  model: Physics & Pick<Model, 'solver'>,
  { rows, blocks, room }: Pick<Traits, 'rows' | 'blocks' | 'room'>,
  { contrast, reach = USUAL_REACH }: Measured,
): SolverPlan[] {
  const { dimension } = KINEMATICS[model.kinematics];
  const bytesOf = (field: FieldName, { method }: MethodChoice): number =>
    METHODS[method].bytes(rows, blocks, FIELDS[field].components(model));
  return solvedFields(model).map((field, place, fields) => {
    const reserved = fields
      .slice(place + 1)
      .reduce((sum, later) => sum + bytesOf(later, model.solver[later]), 0);
    const own = FIELDS[field].isLocal ? { reach } : { contrast };
    const traits = {
      rows,
      blocks,
      dimension,
      size: FIELDS[field].components(model),
      room: room - reserved,
      ...own,
    };
    const { method } = settled(model.solver[field]);
    const choice = {
      ...model.solver[field],
      method: method === 'auto' ? rankMethods(traits, METHODS)[0] : method,
    };
    room -= bytesOf(field, choice);
    return { field, traits, choice, bytes: bytesOf(field, choice) };
  });
}
