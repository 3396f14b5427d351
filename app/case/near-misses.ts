// The nodes that a group's expression just fails to take, as when a file's coordinates were rounded.
import { boundingBox } from '../../meshes/geometry.ts';
import { nodeCount, nodesOf, pointAt, type Mesh } from '../../meshes/mesh.ts';
import { cellsAroundNodes } from '../../meshes/node-graph.ts';
import { AXES, distance } from '../../meshes/points.ts';
import { distanceToBorder, shortfall, type Comparison, type Region } from './region.ts';

/** How near a miss is, at most, as parts of the way to the next node and of the mesh's size. */
const NEAR = { spacing: 0.02, mesh: 2e-3 };
/** The same for the rim of a wider region, where nodes may lie by chance. */
const NEAR_RIM = { spacing: 1e-3, mesh: 1e-5 };
/** Chance brings few of the nodes along a border that near, and rounding brings this part or more. */
const BEYOND_CHANCE = 1 / 3;
/** As a part of the mesh's size. */
const STEP = 1e-8;

export interface Miss {
  readonly node: number;
  readonly distance: number;
}

/** The way from a node to the nearest that shares a cell with it. */
function spacingAt(mesh: Mesh, node: number): number {
  const { start, cells } = cellsAroundNodes(mesh.cells, nodeCount(mesh));
  const point = pointAt(mesh, node);
  let least = Infinity;
  for (const cell of cells.subarray(start[node], start[node + 1]))
    for (const other of nodesOf(mesh.cells, cell))
      if (other !== node) least = Math.min(least, distance(point, pointAt(mesh, other)));
  return least;
}

/** The nodes outside a region but within reach of it, by the comparison that keeps each out. */
function missesWithin(mesh: Mesh, region: Region, reach: number): Map<Comparison, Miss[]> {
  const [axes, step] = [AXES.slice(0, mesh.dimension), STEP * boundingBox(mesh.points).size];
  const misses = new Map<Comparison, Miss[]>();
  for (let node = 0; node < nodeCount(mesh); node++) {
    const { distance, comparison } = shortfall(region, pointAt(mesh, node), axes, step);
    if (!comparison || !(distance < reach)) continue;
    if (!misses.has(comparison)) misses.set(comparison, []);
    misses.get(comparison)!.push({ node, distance });
  }
  return misses;
}

export function nearestMiss(mesh: Mesh, region: Region): Miss | undefined {
  const misses = [...missesWithin(mesh, region, Infinity).values()].flat();
  return misses.length > 0
    ? misses.reduce((best, miss) => (miss.distance < best.distance ? miss : best))
    : undefined;
}

/** The nodes that were most likely meant to be among a region's `members`. */
export function nearMisses(mesh: Mesh, region: Region, members: Int32Array): Miss[] {
  const { size } = boundingBox(mesh.points);
  const axes = AXES.slice(0, mesh.dimension);
  return [...missesWithin(mesh, region, NEAR.mesh * size)].flatMap(([comparison, candidates]) => {
    if (comparison.operator === '!=') return [];
    // Such as x == 10, or x >= 10 at the end of the body: it means a surface, and not all on one side of that.
    const isThin = members.every((node) => {
      const point = pointAt(mesh, node);
      if (comparison.operator === '==' || !comparison.holds(point)) return true;
      const depth = distanceToBorder(comparison, point, axes, STEP * size);
      return depth === Infinity || depth < spacingAt(mesh, node) / 4;
    });
    // x < 4.999 leaves out the nodes at 5 on purpose.
    if (!isThin && !comparison.operator.endsWith('=')) return [];
    const near = isThin ? NEAR : NEAR_RIM;
    const missed = candidates.filter(
      ({ node, distance }) =>
        distance <= near.mesh * size && distance <= near.spacing * spacingAt(mesh, node),
    );
    if (missed.length === 0) return [];
    // So does y >= 0.5 with one lip of a thin notch, when it takes the other.
    const [first, width] = [pointAt(mesh, missed[0].node), near.spacing * spacingAt(mesh, missed[0].node)];
    if (members.some((node) => distance(first, pointAt(mesh, node)) <= 2 * width)) return [];
    const reach = missed.reduce((most, { node }) => Math.max(most, spacingAt(mesh, node)), 0) / 2;
    const alongBorder = missesWithin(mesh, region, reach)
      .get(comparison)!
      .filter(({ node, distance }) => distance < spacingAt(mesh, node) / 2);
    return missed.length >= BEYOND_CHANCE * alongBorder.length ? missed : [];
  });
}
