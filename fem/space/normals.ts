// The directions in which a support along the normal holds each node.
import { cornersOf, SMOOTH, vectorSize } from '../../meshes/facet-geometry.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { nodesOf, type Mesh, type Point } from '../../meshes/mesh.ts';
import { along, cross, difference, dot, unit } from '../../meshes/points.ts';
import { ModelError } from '../model/errors.ts';
import type { Condition } from '../model/model.ts';
import { boundaryFacetsOf } from '../model/ties.ts';

/**
 * The outward normal at each node of the group; at an edge or a corner of the body, one for each face. The facets
 * are weighted so that nodes on a circle or a sphere get its true normal, however they are spaced.
 */
export function supportNormals(
  mesh: Mesh,
  { group, groupName, value }: Condition,
): [node: number, normal: Point][] {
  const boundary = boundaryFacets(mesh);
  const faces = new Map<number, Point[]>();
  for (const facet of boundaryFacetsOf(mesh, group)) {
    const corners = cornersOf(mesh, boundary, facet);
    const normal = unit(vectorSize(corners));
    nodesOf(boundary, facet).forEach((node, a) => {
      const [ahead, behind] = [(a + 1) % corners.length, a - 1].map((b) =>
        difference(corners.at(b)!, corners[a]),
      );
      const weight =
        corners.length === 2
          ? dot(ahead, ahead) ** -0.5
          : dot(cross(ahead, behind), normal) / (dot(ahead, ahead) * dot(behind, behind));
      const sums = faces.get(node) ?? faces.set(node, []).get(node)!;
      const face = sums.findIndex((sum) => dot(unit(sum), normal) > SMOOTH);
      sums[face < 0 ? sums.length : face] = along(sums[face] ?? [0, 0, 0], weight, normal);
    });
  }
  if (faces.size > 0)
    return [...faces].flatMap(([node, sums]) => sums.map((sum): [number, Point] => [node, unit(sum)]));
  throw new ModelError(
    value.path,
    `the group "${groupName}" has no boundary ${mesh.dimension === 2 ? 'edges' : 'faces'}, so it has no normal. Widen the group, or prescribe x, y or z`,
  );
}
