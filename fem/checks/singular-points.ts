// The places at which an elastic stress grows without bound as the cells shrink.
import { cellsTouching } from '../../meshes/node-graph.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import { loadSites } from '../model/load-sites.ts';
import type { Stage } from '../stepping/stage.ts';
import { areAlike } from './cell-stress.ts';
import { widened } from './stress-raisers.ts';

/** A surface that turns inward by more than this has a corner, and by more than the second, a slit's tip. */
const [CORNER, SLIT] = [0.22 * Math.PI, 0.9 * Math.PI];

export const CRACK_TIP = "a slit's tip";

function hasJointEnd(stage: Stage, nodes: Set<number>): boolean {
  const { mesh, conditions } = stage.model;
  return [...nodes].some((node) => {
    const cells = cellsTouching(mesh, [node]);
    return (
      surfaceOf(mesh).facetsAt(node).length > 0 &&
      cells.some((cell) => !areAlike(stage, cell, cells[0])) &&
      !conditions.some(({ kind, group }) => kind === 'displacement' && group.nodes.includes(node))
    );
  });
}

/** What makes the stress singular at one of these nodes, if anything does. */
export function singularityAmong(stage: Stage, nodes: ReadonlySet<number>): string | undefined {
  const { model } = stage;
  const surface = surfaceOf(model.mesh);
  const turns = [...nodes]
    .flatMap((node) => [...surface.facetsAt(node)])
    .flatMap((facet) => surface.ridgesOf(facet))
    .filter((ridge) => ridge.nodes.some((node) => nodes.has(node)))
    .map((ridge) => surface.turning(ridge));
  if (turns.some((turn) => Math.abs(turn) > SLIT)) return CRACK_TIP;
  const site = loadSites(model).find((each) => each.nodes.some((node) => nodes.has(node)));
  if (!site && turns.some((turn) => turn > CORNER)) return 'a re-entrant corner';
  if (!site)
    return hasJointEnd(stage, widened(model.mesh, nodes))
      ? 'the free end of a joint between two materials'
      : undefined;
  const { kind, groupName } = site.condition;
  if (site.mirror) return CRACK_TIP;
  const what = `${kind === 'displacement' ? 'support' : 'load'} "${groupName}"`;
  return site.kind === 'point' ? `the point ${what}` : `the edge of the ${what}`;
}
