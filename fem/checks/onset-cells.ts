// The cells in which a crack would start, judged from an elastic solution.
import { cellWidth } from '../../meshes/cell-width.ts';
import { cellSpacing } from '../../meshes/geometry.ts';
import { fieldGradient, newGradients, shapeGradients } from '../../meshes/gradients.ts';
import { centreRule } from '../../meshes/interpolation.ts';
import { cellCount, nodesOf, selectCells, type Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { unit } from '../../meshes/points.ts';
import { dominantDirection } from '../../meshes/tensors.ts';
import { peakEnergy } from '../observers/onset.ts';
import type { Stage } from '../stepping/stage.ts';

/** How well the strain foretells a crack's normal, in radians. */
const NORMAL_TOLERANCE = 0.45;
/** A cell with this part of another's ψ⁺, each relative to its strength, may as well crack first. */
const NEARLY = 0.8;

/** The direction of the largest principal strain. Near a notch that turns from cell to cell, so it is a mean around this one. */
function openingDirection({ model, body, displacement }: Stage, cell: number): Point {
  const { mesh } = model;
  const [gradients, each, sum] = [newGradients(), new Float64Array(9), new Float64Array(9)];
  const inner = cellsTouching(mesh, nodesOf(mesh.cells, cell));
  for (const other of cellsTouching(mesh, selectCells(mesh.cells, inner).nodes)) {
    const volume = shapeGradients(mesh, other, centreRule(mesh.cells.shapes[other])[0], gradients);
    fieldGradient(mesh, other, gradients, displacement.u, body.components, each);
    each.forEach((value, entry) => (sum[entry] += volume * value));
  }
  if (body.components === 1) return unit([sum[0], sum[1], 0]);
  const strain = sum.map((value, entry) => value + sum[3 * (entry % 3) + Math.floor(entry / 3)]);
  // Without a split, compression cracks too. With one, the shift makes the most tensile strain the largest in size.
  const shift = model.split === 'none' ? 0 : Math.hypot(...strain);
  for (let axis = 0; axis < mesh.dimension; axis++) strain[4 * axis] += shift;
  return dominantDirection(strain);
}

/** The size that a crack which starts in this cell would meet. */
export const sizeAcross = (stage: Stage, cell: number): number =>
  cellWidth(stage.model.mesh, cell, openingDirection(stage, cell), NORMAL_TOLERANCE);

/** The smallest of the cells that are about as near to their strength as this one, or nearer. */
export function finestRival({ model, body, measures }: Stage, cell: number): number {
  const load = (each: number): number => body.largestIn(each, measures.psi) / peakEnergy(body, each);
  const least = NEARLY * load(cell);
  let [rival, size] = [cell, NEARLY * cellSpacing(model.mesh, cell)];
  for (let other = 0; other < cellCount(model.mesh); other++) {
    if (model.unbreakable[other] || load(other) < least) continue;
    const spacing = cellSpacing(model.mesh, other);
    if (spacing < size) [rival, size] = [other, spacing];
  }
  return rival;
}
