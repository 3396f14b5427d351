// The parts of a mesh's boundary that a set of nodes covers. Its facets are lines in 2D and polygons in 3D.
import { cornersOf, vectorSize } from '../../../meshes/facet-geometry.ts';
import { boundaryFacets } from '../../../meshes/facets.ts';
import { nodeCount, nodesOf, type Mesh, type Point } from '../../../meshes/mesh.ts';
import { along, norm, unit } from '../../../meshes/points.ts';
import { surfaceOf } from '../../../meshes/surface.ts';

/** Its length or area. */
export const facetSize = (mesh: Mesh, facet: number): number =>
  norm(vectorSize(cornersOf(mesh, boundaryFacets(mesh), facet)));

/** The facets whose nodes are all among these. */
export function facetsAmong(mesh: Mesh, nodes: Iterable<number>): number[] {
  const facets = boundaryFacets(mesh);
  const belongs = new Uint8Array(nodeCount(mesh));
  for (const node of nodes) belongs[node] = 1;
  return [...facets.shapes.keys()].filter((facet) => nodesOf(facets, facet).every((node) => belongs[node]));
}

/** Which way the body faces at each of some nodes: by the facets among them, or failing those by any. Zero inside it. */
export function normalsAt(mesh: Mesh, nodes: Int32Array): Map<number, Point> {
  const surface = surfaceOf(mesh);
  const { facets } = surface;
  const own = facetsAmong(mesh, nodes);
  const sums = new Map(Array.from(nodes, (node): [number, Point] => [node, [0, 0, 0]]));
  for (const facet of own.length > 0 ? own : facets.shapes.keys()) {
    for (const node of nodesOf(facets, facet)) {
      const sum = sums.get(node);
      if (sum) sums.set(node, along(sum, 1, surface.normal(facet)));
    }
  }
  return new Map([...sums].map(([node, sum]) => [node, unit(sum)]));
}
