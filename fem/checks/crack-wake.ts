// Nothing grows along a drawn crack well behind its tips, so the cells there need not resolve ℓ.
import { cornersOf } from '../../meshes/facet-geometry.ts';
import { nodesOf, pointAt, type Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { along, centroid, difference, distance, dot, unit } from '../../meshes/points.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import { crackNodes } from '../model/cracks.ts';
import type { Model } from '../model/model.ts';

/** A tip's zone reaches so many ℓ, or so many cells if that is more. */
const REACH = { lengths: 2, cells: 1.5 };
/** A crack leaves the body through a facet whose normal has this cosine with its direction. */
const LEAVES = 0.3;

/** The ends of a line, or the point of each side of a polygon that is nearest, each with the way out of the crack. */
function rimNear(points: readonly Point[], dimension: number, point: Point): [Point, Point][] {
  if (dimension === 2)
    return [points, points.toReversed()].map(([end, next]) => [end, unit(difference(end, next))]);
  return points.map((from, index) => {
    const side = difference(points[(index + 1) % points.length], from);
    const partAt = (place: Point): number => dot(difference(place, from), side) / dot(side, side);
    const centre = centroid(points);
    const outward = unit(difference(along(from, partAt(centre), side), centre));
    return [along(from, Math.min(1, Math.max(0, partAt(point))), side), outward];
  });
}

type WakeTest = (node: number, size: number) => boolean;

function wakeTest(model: Model): WakeTest {
  const { mesh, cracks, length } = model;
  const drawn = crackNodes(model).map((cut, index) => {
    const surface = surfaceOf(mesh);
    const facets = [...new Set(cut.flatMap((node) => [...surface.facetsAt(node)]))];
    return {
      points: cracks[index],
      nodes: new Set([...cellsTouching(mesh, cut)].flatMap((cell) => [...nodesOf(mesh.cells, cell)])),
      walls: facets.map((facet) => [centroid(cornersOf(mesh, surface.facets, facet)), surface.normal(facet)]),
    };
  });
  return (node, size) => {
    const point = pointAt(mesh, node);
    const reach = Math.max(REACH.lengths * length, REACH.cells * size);
    const own = drawn.filter(({ nodes }) => nodes.has(node));
    const isMouth = (walls: Point[][], end: Point, outward: Point): boolean =>
      walls.some(
        ([centre, normal]) =>
          dot(normal, outward) > LEAVES &&
          distance(centre, end) < 2 * reach &&
          dot(difference(end, centre), normal) > -0.1 * length,
      );
    return (
      own.length > 0 &&
      own.every(({ points, walls }) =>
        rimNear(points, mesh.dimension, point).every(
          ([end, outward]) => distance(end, point) > reach || isMouth(walls, end, outward),
        ),
      )
    );
  };
}

const known = new WeakMap<Model, WakeTest>();

/** Whether a node, in cells of this size, is in or beside a drawn crack and far from its tips. */
export function isInWake(model: Model, node: number, size: number): boolean {
  if (!known.has(model)) known.set(model, wakeTest(model));
  return known.get(model)!(node, size);
}
