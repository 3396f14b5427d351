// What an axisymmetric model cannot show.
import { boundingBox } from '../../meshes/geometry.ts';
import type { Warn } from '../../meshes/warn.ts';
import { AXIS_ROUNDING } from '../space/boundary-conditions.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { placeOf } from './figures.ts';
import { atFirstLoad, untilWarned } from './occasions.ts';

/** A support counts if it takes this part of the largest force. */
const BEARING = 0.02;
/** The stress is looked at when a node first passes this damage. The hoop stress rules if it is so many times any other. */
const SOFTENED = 0.5;
const RULING = 1.5;

/** The axis has no area, so a force on it gives a displacement that grows without bound as the cells shrink. */
function supportWarning({ model, displacement }: Stage): string | undefined {
  const { mesh, conditions, kinematics } = model;
  if (kinematics !== 'axisymmetric') return undefined;
  const slack = AXIS_ROUNDING * boundingBox(mesh.points).size;
  const { reactions, scale } = displacement.forces.balance();
  const support = conditions.find(
    ({ kind, axis, group, groupName }) =>
      kind === 'displacement' &&
      axis === 'y' &&
      group.nodes.every((node) => mesh.points[3 * node] <= slack) &&
      reactions.some(
        (each) => each.group === groupName && each.axis === 'y' && Math.abs(each.force) > BEARING * scale,
      ),
  );
  if (!support) return undefined;
  return (
    `the support "${support.groupName}" lies on the axis, where it has no area, and yet takes an axial force. The displacement and the ` +
    'failure load then depend on the mesh. Hold y on a face, such as a plane of symmetry; the axis needs no support'
  );
}

function hoopWarning({ model, fields }: Stage): string | undefined {
  if (model.kinematics !== 'axisymmetric') return undefined;
  const { damage, damageBefore, mesh } = fields;
  const node = damage.findIndex((d, each) => d > SOFTENED && damageBefore[each] <= SOFTENED);
  if (node < 0) return undefined;
  const [xx, yy, hoop, xy] = fields.stress().subarray(6 * node);
  if (!(hoop > RULING * (Math.abs(xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy)))) return undefined;
  return (
    `the hoop stress drives the damage at ${placeOf(mesh, node)}. The part would split along a radius, which an axisymmetric ` +
    'model cannot show, so the energy and the curve past the first peak are false. Model it in a plane or in 3d'
  );
}

export const axisSupportCheck = (warn: Warn): Check => atFirstLoad(warn, supportWarning);
export const hoopCheck = (warn: Warn): Check => untilWarned(warn, hoopWarning, () => undefined);
