// The facets of a group by expression, by their numbers among the boundary facets.
import { cornersOf, edgeLengths, vectorSize } from '../../meshes/facet-geometry.ts';
import { FacetTree } from '../../meshes/facet-tree.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { indicesWhere, type CellList, type Mesh, type Point } from '../../meshes/mesh.ts';
import { centroid, unit } from '../../meshes/points.ts';
import { pointOn } from '../../meshes/rays.ts';
import { facetsWithin } from '../../meshes/spanned-facets.ts';
import { distanceToBorder, satisfies, type Region } from './region.ts';

/** A chord of a quarter circle sags by a fifth of its length, and Newton's estimate of that is a little more. */
const DEEPEST_SAG = 0.3;
/** As a part of a facet's longest edge. */
const STEP = 1e-6;

/** At a point of a facet, each comparison must hold, or else describe a curved surface of which the facet is a chord. */
export function covers(region: Region, corners: Point[], point: Point): boolean {
  return satisfies(region, (comparison) => {
    if (comparison.holds(point)) return true;
    if (!corners.every(comparison.holds)) return false;
    const size = Math.max(...edgeLengths(corners));
    return (
      !comparison.excess ||
      distanceToBorder(comparison, point, [unit(vectorSize(corners))], STEP * size) <= DEEPEST_SAG * size
    );
  });
}

/** To have all its corners in the region is not enough, since they may lie on two other faces. Its centre must be covered too. */
export function facetsIn(mesh: Mesh, region: Region, nodes: Int32Array): Int32Array {
  const boundary = boundaryFacets(mesh);
  return facetsWithin(mesh, nodes).filter((facet) => {
    const corners = cornersOf(mesh, boundary, facet);
    return covers(region, corners, centroid(corners));
  });
}

/**
 * Refinement puts new nodes on a chord, where the expression of a curved surface is false. So on a refined mesh a group
 * also has whatever lies on the facets that it had at first.
 */
export function facetsOver(mesh: Mesh, firstMesh: Mesh, firstFacets: CellList): Int32Array {
  if (firstFacets.shapes.length === 0) return new Int32Array();
  const [boundary, tree] = [boundaryFacets(mesh), new FacetTree(firstMesh, firstFacets)];
  return indicesWhere(boundary.shapes.length, (facet) => {
    const corners = cornersOf(mesh, boundary, facet);
    const reach = STEP * Math.max(...edgeLengths(corners));
    const [origin, direction] = [pointOn(mesh, boundary, facet), unit(vectorSize(corners))];
    return tree.firstHit({ origin, direction, from: -reach, to: reach }) !== undefined;
  });
}
