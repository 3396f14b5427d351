// What an axisymmetric model cannot show.
import { boundingBox, formatPoint } from '../../meshes/geometry.ts';
import { pointAt } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import { AXIS_ROUNDING } from '../space/boundary-conditions.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { atFirstLoad } from './first-load.ts';

/** A support counts if it takes this part of the largest force. */
const BEARING = 0.02;
/** The stress is looked at when a node first passes this damage. The hoop stress rules if it is so many times any other. */
const SOFTENED = 0.5;
const RULING = 1.5;

/** The axis has no area, so a force on it gives a displacement that grows without bound as the cells shrink. */
function warnOfSupportOnAxis({ model, displacement }: Stage, warn: Warn): void {
  const { mesh, conditions } = model;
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
  if (!support) return;
  warn(
    `the support "${support.groupName}" lies on the axis, where it has no area, and yet takes an axial force. The displacement and the ` +
      'failure load then depend on the mesh. Hold y on a face, such as a plane of symmetry; the axis needs no support',
  );
}

function hoopWarning({ fields }: Stage): string | undefined {
  const { damage, damageBefore, mesh } = fields;
  const node = damage.findIndex((d, each) => d > SOFTENED && damageBefore[each] <= SOFTENED);
  if (node < 0) return undefined;
  const [xx, yy, hoop, xy] = fields.stress().subarray(6 * node);
  if (!(hoop > RULING * (Math.abs(xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy)))) return undefined;
  return (
    `the hoop stress drives the damage at ${formatPoint(pointAt(mesh, node), 2)}. The part would split along a radius, which an axisymmetric ` +
    'model cannot show, so the energy and the curve past the first peak are false. Model it in a plane or in 3d'
  );
}

export function axisymmetryCheck(warn: Warn): Check {
  const applies = ({ model }: Stage): boolean => model.kinematics === 'axisymmetric';
  const first = atFirstLoad((stage) => applies(stage) && warnOfSupportOnAxis(stage, warn));
  let warned = false;
  return {
    ...first,
    afterStep(stage) {
      first.afterStep(stage);
      const warning = applies(stage) && !warned && hoopWarning(stage);
      if (!warning) return;
      warned = true;
      warn(warning);
    },
    memo: () => [warned, first.memo?.()],
    recall(memo) {
      const [wasWarned = false, waiting] = (memo ?? []) as [boolean?, unknown?];
      warned = wasWarned;
      first.recall?.(waiting);
    },
  };
}
