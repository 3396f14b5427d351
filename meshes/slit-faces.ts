// The boundary facets that lie on one another, as the two faces of a slit or a seam do.
import { boundingBox, cellCentre } from './geometry.ts';
import { nodesOf, type Mesh, type Point } from './mesh.ts';
import { distance, dot } from './points.ts';
import { surfaceOf } from './surface.ts';

export type FacingPair = readonly [facet: number, other: number];

/** As a part of the mesh's size. */
const ROUNDING = 1e-6;
/** No likely face is at right angles to this, so few facets lie equally far along it. */
const SKEW: Point = [0.5377, 0.6931, 0.4801];

function facingFacets(mesh: Mesh): Map<number, number> {
  const surface = surfaceOf(mesh);
  const slack = ROUNDING * boundingBox(mesh.points).size;
  const centre = (facet: number): Point => cellCentre(mesh.points, surface.facets, facet, [0, 0, 0]);
  const heights = Float64Array.from(surface.facets.shapes, (_, facet) => dot(centre(facet), SKEW));
  const order = Int32Array.from(heights.keys()).sort((a, b) => heights[a] - heights[b]);
  const facing = new Map<number, number>();
  order.forEach((facet, place) => {
    for (let next = place + 1; heights[order[next]] - heights[facet] <= slack; next++) {
      const other = order[next];
      if (surface.cosine(facet, other) < -0.99 && distance(centre(facet), centre(other)) <= slack)
        facing.set(facet, other).set(other, facet);
    }
  });
  return facing;
}

/** For each slit, its pairs of facets. Sides that share no node have no tip, and are no slit. */
export function slitFaces(mesh: Mesh): FacingPair[][] {
  const surface = surfaceOf(mesh);
  const facing = facingFacets(mesh);
  const seen = new Set<number>();
  const slits: FacingPair[][] = [];
  for (const first of facing.keys()) {
    if (seen.has(first)) continue;
    const joined = new Set([first]);
    for (const facet of joined) {
      seen.add(facet);
      for (const node of nodesOf(surface.facets, facet))
        for (const next of surface.facetsAt(node)) if (facing.has(next)) joined.add(next);
    }
    const pairs = [...joined].map((facet): FacingPair => [facet, facing.get(facet)!]);
    const own = pairs.filter(([facet, other]) => facet < other && joined.has(other));
    if (own.length > 0) slits.push(own);
  }
  return slits;
}
