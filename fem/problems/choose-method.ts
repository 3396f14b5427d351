import { rankMethods } from '../../solver/auto/rule.ts';
import type { Traits } from '../../solver/auto/traits.ts';
import { METHODS, settled, type MethodChoice } from '../../solver/methods/methods.ts';
import { KINEMATICS, type Model } from '../model/model.ts';

export type SystemName = 'displacement' | 'damage';

/** What only a model that is built can tell: the contrast of its moduli, and the reach of its damage. */
export type Measured = Pick<Traits, 'contrast' | 'reach'>;

export interface SolverPlan {
  traits: Traits;
  /** With `auto` replaced by the method that it starts from. */
  choice: MethodChoice;
  bytes: number;
}

/** Until it is measured, the length ℓ is taken to span so many cells. */
const USUAL_REACH = 2;

function planFor(asked: MethodChoice, traits: Traits): SolverPlan {
  const { method } = settled(asked);
  const choice = { ...asked, method: method === 'auto' ? rankMethods(traits, METHODS)[0] : method };
  return { traits, choice, bytes: METHODS[choice.method].bytes(traits.rows, traits.blocks, traits.size) };
}

/** Shares the room for solvers out. The displacement chooses first, and leaves the damage the least that it needs. */
export function chooseMethods(
  { kinematics, solver }: Pick<Model, 'kinematics' | 'solver'>,
  { rows, blocks, room }: Pick<Traits, 'rows' | 'blocks' | 'room'>,
  { contrast, reach = USUAL_REACH }: Measured,
): Record<SystemName, SolverPlan> {
  const { dimension, axes } = KINEMATICS[kinematics];
  const shared = { rows, blocks, dimension };
  const reserved = METHODS[solver.damage.method].bytes(rows, blocks, 1);
  const displacement = planFor(solver.displacement, {
    ...shared,
    size: axes.length,
    contrast,
    room: room - reserved,
  });
  const damage = planFor(solver.damage, { ...shared, size: 1, reach, room: room - displacement.bytes });
  return { displacement, damage };
}
