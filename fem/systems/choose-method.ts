import type { MethodChoice } from '../../solver/methods.ts';
import { axesOf, KINEMATICS, type Model } from '../model.ts';

export type SystemName = 'displacement' | 'damage';

/** Beyond this, a 2D factor and its update matrices would fill most of the heap. */
const MOST_DIRECT_UNKNOWNS = 500_000;

/**
 * What `auto` stands for. A 2D stiffness matrix fills little, and is too ill-conditioned for IC(0) to keep
 * up. A 3D one fills too much, and the damage matrix needs few iterations. Naming an ordering means IC(0).
 */
export function chooseMethod(
  system: SystemName,
  { kinematics, solver }: Pick<Model, 'kinematics' | 'solver'>,
  nodes: number,
): MethodChoice {
  const choice = solver[system];
  if (choice.method !== 'auto') return choice;
  const planar = KINEMATICS[kinematics].dimension === 2;
  const fits = nodes * axesOf(kinematics).length <= MOST_DIRECT_UNKNOWNS;
  const direct = system === 'displacement' && planar && fits && choice.ordering === undefined;
  return { ...choice, method: direct ? 'cholesky' : 'ic0' };
}
