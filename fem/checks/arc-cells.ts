// In an elastic analysis the answer is often the stress at a hole or a fillet, which coarse cells understate.
import { max, maxIndex, min } from 'd3-array';
import { cellSpacing } from '../../meshes/geometry.ts';
import { nodesOf } from '../../meshes/mesh.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { placeOf, round } from './figures.ts';
import { atFirstLoad } from './occasions.ts';

/** The stress at a round hole in a plate is low by about so many times the angle between its edges. */
const LOW = 0.8;
/** In radians. A sharper bend is a corner, whose stress is singular on any mesh. */
const BEND = { fine: 0.12, corner: 0.55 };

function arcWarning({ model: { mesh, unbreakable }, body, measures }: Stage): string | undefined {
  if (unbreakable.includes(0)) return undefined;
  const surface = surfaceOf(mesh);
  const cell = maxIndex(unbreakable, (_, each) => body.largestIn(each, measures.psi));
  const nodes = nodesOf(mesh.cells, cell).filter((node) => surface.facetsAt(node).length > 0);
  const facets = [...nodes].flatMap((node) => [...surface.facetsAt(node)]);
  const bends = facets.map((facet) => max(surface.ridgesOf(facet), (ridge) => surface.turning(ridge))!);
  const bend = min(bends) ?? 0;
  if (bend < BEND.fine || max(bends)! > BEND.corner) return undefined;
  return (
    `the stress is greatest on the arc at ${placeOf(mesh, nodes[0])}, where the cells are coarse for its radius, so it may read ` +
    `${Math.round(100 * LOW * bend)}% low. Refine to ${round((0.05 * cellSpacing(mesh, cell)) / bend, 1)} there`
  );
}

export const arcCellCheck = (warn: Warn): Check => atFirstLoad(warn, arcWarning);
