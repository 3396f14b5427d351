// Whether the first elastic solution already shows that a point will break before the part.
import { cellSpacing } from '../../meshes/geometry.ts';
import { nodeCount, nodesOf, type Point } from '../../meshes/mesh.ts';
import { RELEASE } from '../adaptation/indicator.ts';
import { findOnset, peakEnergy } from '../observers/onset.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Site } from '../model/load-sites.ts';
import { widened } from './stress-raisers.ts';
import { TIP_FACTOR } from './undamaged-tips.ts';

/** The estimates are rough, so one load must be this many times the other. */
const CLEARLY = 2;
/** The stress in so many layers of cells around a point is the point's own. */
const LAYERS = 4;

export function pointThatBreaksFirst(
  { body, model, measures, damage }: Stage,
  points: Site[],
): { site: Site; point: Point } | undefined {
  const { mesh, length, finestCell } = model;
  /** On a mesh that adapts: the part of a cell's load at onset at which ψ h reaches some part of Gc, if that is less. */
  const sooner = (cell: number, part: number): number =>
    finestCell
      ? Math.sqrt(
          Math.min(
            1,
            (part * body.materials.toughness[cell]) / (cellSpacing(mesh, cell) * peakEnergy(body, cell)),
          ),
        )
      : 1;
  // The estimate passes over damaged cells, so an infinite damage hides a node's cells from it.
  let near = widened(
    mesh,
    points.flatMap(({ nodes }) => nodes),
  );
  const onlyNear = new Float64Array(nodeCount(mesh)).fill(Infinity);
  for (const node of near) onlyNear[node] = damage.trial[node];
  const first = findOnset(body, measures.psi, onlyNear, [], 0);
  if (!first || model.unbreakable[first.cell]) return undefined;
  // Under a point the stress grows as 1/h, but damage spreads over ℓ. Coarse cells hold until they are refined.
  const breaking =
    CLEARLY * first.factor * Math.max(length / cellSpacing(mesh, first.cell), sooner(first.cell, RELEASE));
  if (first.planned < breaking) return undefined;
  for (let layer = 1; layer < LAYERS; layer++) near = widened(mesh, near);
  const onlyFar = damage.trial.slice();
  for (const node of near) onlyFar[node] = Infinity;
  const next = findOnset(body, measures.psi, onlyFar, [], 0);
  // The most stressed of the other cells may hide a crack's tip.
  if (!next || next.factor * sooner(next.cell, 1 / TIP_FACTOR) < breaking) return undefined;
  const site = points.find(({ nodes }) =>
    nodesOf(mesh.cells, first.cell).some((node) => nodes.includes(node)),
  );
  return site && { site, point: first.point };
}
