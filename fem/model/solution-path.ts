// The one rule for how a model is solved: which kernels it takes, and which of its problems are nonlinear.
import { allSimplices, type Mesh } from '../../meshes/mesh.ts';
import type { Model } from './model.ts';

export type Laws = Pick<
  Model,
  'kinematics' | 'damage' | 'split' | 'hybrid' | 'irreversibility' | 'materialModels'
> & { readonly temperature?: unknown };

/** The kernel module that a workspace must link for a body with this mesh. Both have the same kernels. */
export const femKernels = (mesh: Mesh): string => (allSimplices(mesh.cells) ? 'fem' : 'fem-isoparametric');

export const isElastic = ({ materialModels }: Laws): boolean => materialModels.length === 0;

/** Whether the internal forces are the tangent times the displacement, as in elasticity with any split. */
export const isHomogeneous = (laws: Laws): boolean => isElastic(laws) && laws.temperature === undefined;

export const hasNonlinearStress = (laws: Laws): boolean =>
  (laws.split !== 'none' && !laws.hybrid) || !isElastic(laws);

/** Only AT2's damage stays above zero of its own accord. */
export const needsBounds = ({ damage, irreversibility }: Laws): boolean =>
  irreversibility === 'bounds' || damage !== 'AT2';

/** Which of the kernels in fem/kernels/fast apply. The general forms give the same for every model. */
export function fastPaths(
  laws: Laws,
  isoparametric: boolean,
): Record<'stiffness' | 'damage' | 'drivingEnergy' | 'energies', boolean> {
  const isCartesian = laws.kinematics !== 'axisymmetric';
  const damage = isCartesian && !isoparametric && laws.damage === 'AT2';
  const drivingEnergy = isCartesian && !isoparametric && laws.split === 'none' && isHomogeneous(laws);
  return {
    stiffness: isCartesian && !hasNonlinearStress(laws),
    damage,
    drivingEnergy,
    energies: damage && drivingEnergy,
  };
}
