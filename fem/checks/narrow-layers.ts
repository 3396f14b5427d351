// Warns of a weak region that is too narrow for a crack's profile, between parts that take little or no damage.
import { formatPoint } from '../../meshes/geometry.ts';
import { cellCount, nodeCount, nodesOf, pointAt, type Mesh } from '../../meshes/mesh.ts';
import { distance } from '../../meshes/points.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Graph } from '../../solver/sparse/pattern.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { round } from './figures.ts';

/** Material with so many times the least Gc holds the damage down nearly as an unbreakable one does. */
const TOUGHER = 10;
/** A crack needs so many lengths ℓ to each side. */
const ROOM = 1.25;

/** The distance of each node from the walls, as far as `reach`. Further nodes have an infinite one. */
function depths(mesh: Mesh, { rowStart, columns }: Graph, isWall: Uint8Array, reach: number): Float64Array {
  const depth = new Float64Array(isWall.length).fill(Infinity);
  const queue: [node: number, wall: number][] = [];
  isWall.forEach((wall, node) => {
    if (!wall) return;
    depth[node] = 0;
    queue.push([node, node]);
  });
  for (const [node, wall] of queue) {
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      const next = columns[entry];
      if (depth[next] === 0) continue;
      const away = distance(pointAt(mesh, wall), pointAt(mesh, next));
      if (away >= Math.min(depth[next], reach)) continue;
      depth[next] = away;
      queue.push([next, wall]);
    }
  }
  return depth;
}

/** The deepest node of the weakest material, if none of that is out of the walls' reach. */
function narrowest({ model, body }: Stage): { node: number; depth: number } | undefined {
  const { mesh, intact, unbreakable, length } = model;
  const { toughness } = body.materials;
  let [least, most] = [Infinity, 0];
  for (let cell = 0; cell < toughness.length; cell++) {
    if (toughness[cell] < least) least = toughness[cell];
    if (toughness[cell] > most) most = toughness[cell];
  }
  if ((intact.length === 0 && most < TOUGHER * least) || !unbreakable.includes(0)) return undefined;
  const [isWall, isWeak] = [0, 1].map(() => new Uint8Array(nodeCount(mesh)));
  for (const node of intact) isWall[node] = 1;
  for (let cell = 0; cell < cellCount(mesh); cell++)
    for (const node of nodesOf(mesh.cells, cell))
      (toughness[cell] < TOUGHER * least ? isWeak : isWall)[node] = 1;
  const depth = depths(mesh, body.pattern, isWall, ROOM * length);
  let node = isWeak.indexOf(1);
  isWeak.forEach((weak, each) => weak && depth[each] > depth[node] && (node = each));
  return depth[node] < Infinity ? { node, depth: depth[node] } : undefined;
}

export const narrowLayerCheck = (warn: Warn): Check => ({
  atStart(stage) {
    const { mesh, length } = stage.model;
    const found = narrowest(stage);
    if (!found) return;
    const width =
      found.depth > 0 ? `is only about ${round(2 * found.depth, 2)} wide` : 'is only one cell wide';
    warn(
      `the weakest material ${width}, near ${formatPoint(pointAt(mesh, found.node), mesh.dimension)}, between parts that take little or no ` +
        `damage. With model.length at ${length} a crack needs ${round(2 * ROOM * length, 2)} or more, so the layer will seem far too strong, and may never part. ` +
        'Lower the length to a quarter of that width and refine it, or widen the region that may break',
    );
  },
});
