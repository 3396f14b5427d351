// What lies in front of each boundary facet. A ray along its normal must enter the mesh before it leaves it,
// unless the facet is buried in other cells.
import { cornersOf, edgeLengths, vectorSize } from '../facet-geometry.ts';
import { FacetTree } from '../facet-tree.ts';
import { boundaryCells, boundaryFacets } from '../facets.ts';
import { boundingBox } from '../geometry.ts';
import { nodeCount, nodesOf, type CellList, type Mesh, type Point } from '../mesh.ts';
import { cellsAroundNodes } from '../node-graph.ts';
import { along, dot, norm, unit } from '../points.ts';
import { pointOn } from '../rays.ts';

/** Facets nearly touch within this part of their shortest edge, and of the mesh's size. */
const NEAR = { edge: 0.1, mesh: 2e-3 };
/** Places are the same within this part of an edge. */
const ROUNDING = 1e-6;
/** The cosine of the widest angle between facets that stand for one curved surface. */
const CURVED = 0.55;
/** The cosine of the angle between the normals of two facets that face each other. */
export const FACING = -0.7;

/** Two boundary facets, face to face. */
export interface Contact {
  readonly facets: readonly [number, number];
  /** Of the first facet. */
  readonly normal: Point;
  /** The shortest edge of the two. */
  readonly size: number;
  /** The width of the gap, less what the flatness of the facets accounts for. It is 0 if there is none to speak of. */
  readonly gap: number;
  /** The greater length or area over the lesser. */
  readonly disparity: number;
  /** If the corners of the two coincide: for each node of the first, its twin. */
  readonly twins?: number[];
}

interface Facet {
  readonly number: number;
  readonly corners: Point[];
  readonly normal: Point;
  readonly measure: number;
  readonly shortest: number;
  readonly longest: number;
}

function facetAt(mesh: Mesh, boundary: CellList, number: number): Facet {
  const corners = cornersOf(mesh, boundary, number);
  const vector = vectorSize(corners);
  const edges = edgeLengths(corners);
  return {
    number,
    corners,
    normal: unit(vector),
    measure: norm(vector),
    shortest: Math.min(...edges),
    longest: Math.max(...edges),
  };
}

/** How far a facet may be from the curved surface that it stands for: a chord c that turns by θ sags by c θ / 8. */
function sagOf(mesh: Mesh, boundary: CellList, { number, corners, normal }: Facet): number {
  const { start, cells } = cellsAroundNodes(boundary, nodeCount(mesh));
  let rise = 0;
  for (const node of nodesOf(boundary, number)) {
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const other = unit(vectorSize(cornersOf(mesh, boundary, cells[slot])));
      if (dot(other, normal) < CURVED) continue;
      const heights = corners.map((corner) => dot(corner, other));
      rise = Math.max(rise, Math.max(...heights) - Math.min(...heights));
    }
  }
  // A quarter of c sin θ covers a warped quadrilateral, and a surface that curves both ways.
  return rise / 4;
}

function contactOf(
  mesh: Mesh,
  size: number,
  one: Facet,
  other: Facet,
  distance: number,
): Contact | undefined {
  const boundary = boundaryFacets(mesh);
  const shortest = Math.min(one.shortest, other.shortest);
  if (distance > Math.max(one.longest, other.longest) || dot(one.normal, other.normal) > FACING)
    return undefined;
  const near = Math.min(NEAR.edge * shortest, NEAR.mesh * size);
  const nodes = nodesOf(boundary, other.number);
  const twins = one.corners.map(
    (corner) =>
      nodes[
        other.corners.findIndex(
          (twin) => Math.hypot(corner[0] - twin[0], corner[1] - twin[1], corner[2] - twin[2]) <= near,
        )
      ],
  );
  const match = twins.length === nodes.length && twins.every((twin) => twin !== undefined);
  const isTight = distance <= ROUNDING * shortest;
  const gap =
    match || isTight
      ? distance
      : distance - Math.max(sagOf(mesh, boundary, one), sagOf(mesh, boundary, other));
  if (gap > near) return undefined;
  return {
    facets: [one.number, other.number],
    normal: one.normal,
    size: shortest,
    gap: gap > ROUNDING * shortest ? gap : 0,
    disparity: Math.max(one.measure / other.measure, other.measure / one.measure),
    twins: match ? twins : undefined,
  };
}

/** `buried` has the boundary facets that lie inside other cells. */
export function findContacts(mesh: Mesh): { contacts: Contact[]; buried: number[] } {
  const boundary = boundaryFacets(mesh);
  const cells = boundaryCells(mesh);
  const tree = new FacetTree(mesh, boundary);
  const { size } = boundingBox(mesh.points);
  const contacts: Contact[] = [];
  const buried: number[] = [];
  for (let number = 0; number < boundary.shapes.length; number++) {
    const facet = facetAt(mesh, boundary, number);
    const origin = pointOn(mesh, boundary, number);
    const ray = {
      origin,
      direction: facet.normal,
      from: -ROUNDING * facet.shortest,
      to: Infinity,
      ignored: number,
    };
    const ahead = tree.firstHit(ray);
    // Sides that touch may cross a little, as the chords of a curve do. Then the other side is just behind.
    const hit = ahead?.leaving
      ? tree.firstHit({ ...ray, direction: along([0, 0, 0], -1, facet.normal) })
      : ahead;
    const contact =
      hit && contactOf(mesh, size, facet, facetAt(mesh, boundary, hit.facet), Math.abs(hit.distance));
    const isOwnBack = hit && cells[hit.facet] === cells[number];
    if (contact && !isOwnBack) contacts.push(contact);
    else if (ahead?.leaving) buried.push(number);
  }
  return { contacts, buried };
}
