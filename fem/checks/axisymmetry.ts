// What an axisymmetric model cannot show.
import { boundingBox } from '../../meshes/geometry.ts';
import { centreRule } from '../../meshes/interpolation.ts';
import { indicesWhere } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import type { Warn } from '../../meshes/warn.ts';
import { peakEnergy } from '../observers/onset.ts';
import { AXIS_ROUNDING } from '../space/boundary-conditions.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { placeOf } from './figures.ts';
import { atFirstLoad, untilWarned } from './occasions.ts';
import { QuadraturePoint } from './strain.ts';

/** A support counts if it takes this part of the largest force. */
const BEARING = 0.02;
/** A node is looked at when it first passes this damage, from which a ring would no longer soften evenly. */
const SOFTENED = 0.25;
/** The hoop strain rules if it is so many times any other stretch, and holds this part of the energy at the strength. */
const RULING = 1.5;
const DRIVING = 0.25;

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

/** The first of these nodes that the hoop strain opens. Strains tell that, since damage relaxes the very stress that drives it. */
function splittingNode({ model, body, fields }: Stage, nodes: Int32Array): number | undefined {
  const { mesh, displacement } = fields;
  const [point, strain] = [new QuadraturePoint(model), new Float64Array(9)];
  const splits = (cell: number): boolean => {
    point.moveTo(cell, centreRule(mesh.cells.shapes[cell])[0]);
    const [xx, xy, , , yy, , , , hoop] = point.strain(displacement, strain);
    const inPlane = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
    return (
      hoop > RULING * Math.max(0, inPlane) &&
      body.materials.mu[cell] * hoop ** 2 > DRIVING * peakEnergy(body, cell)
    );
  };
  return nodes.find((node) => displacement[2 * node] > 0 && cellsTouching(mesh, [node]).some(splits));
}

function hoopWarning(stage: Stage): string | undefined {
  if (stage.model.kinematics !== 'axisymmetric') return undefined;
  const { damage, damageBefore, mesh } = stage.fields;
  const fresh = indicesWhere(
    damage.length,
    (node) => damage[node] > SOFTENED && damageBefore[node] <= SOFTENED,
  );
  const node = splittingNode(stage, fresh);
  if (node === undefined) return undefined;
  return (
    `the hoop stress drives the damage at ${placeOf(mesh, node)}. The part would split along a radius at about this load, which an ` +
    'axisymmetric model cannot show. From here on the curve and the energy are false, and the failure load of a thick tube ' +
    'can be 40% too high. Model it in a plane or in 3d'
  );
}

export const axisSupportCheck = (warn: Warn): Check => atFirstLoad(warn, supportWarning);
export const hoopCheck = (warn: Warn): Check => untilWarned(warn, hoopWarning, () => undefined);
