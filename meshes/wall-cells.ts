// How many cells lie across a body's walls, and how long they are along them.
import { boundaryFacets, isOnBoundary } from './facets.ts';
import { cellCentre } from './geometry.ts';
import { cellCount, nodesOf, pointAt, type Mesh, type Point } from './mesh.ts';
import { cross, difference, dot, norm, unit } from './points.ts';
import { SHAPES } from './shapes.ts';

/** A cell on the surface, and the wall that it is in. */
export interface WallCell {
  readonly shape: number;
  readonly centre: Point;
  /** The wall's thickness, along the surface's normal. */
  readonly thickness: number;
  /** The cell's extent across the wall. */
  readonly depth: number;
  /** The cell's extent in the direction in which the wall reaches furthest. */
  readonly length: number;
}

/** A ray that meets the rim of a triangle meets the triangle. */
const SLACK = 1e-6;
const OUT_OF_PLANE: Point = [0, 0, 1];

/** The boundary as triangles: a corner and two sides each. An edge in 2D is the foot of a tall triangle. */
function boundaryTriangles(mesh: Mesh): Float64Array {
  const facets = boundaryFacets(mesh);
  const triangles: number[] = [];
  for (let facet = 0; facet < facets.shapes.length; facet++) {
    const [first, ...others] = Array.from(nodesOf(facets, facet), (node) => pointAt(mesh, node));
    const sides = others.map((corner) => difference(corner, first));
    if (sides.length === 1) sides.push(OUT_OF_PLANE);
    for (let side = 1; side < sides.length; side++)
      triangles.push(...first, ...sides[side - 1], ...sides[side]);
  }
  return new Float64Array(triangles);
}

/** The length of the line through a point that lies within the body, by Möller and Trumbore's test of each triangle. */
function chord(triangles: Float64Array, [x, y, z]: Point, [dx, dy, dz]: Point): number {
  let [ahead, behind] = [Infinity, Infinity];
  for (let at = 0; at < triangles.length; at += 9) {
    const sx = x - triangles[at], sy = y - triangles[at + 1], sz = z - triangles[at + 2]; // prettier-ignore
    const ax = triangles[at + 3], ay = triangles[at + 4], az = triangles[at + 5]; // prettier-ignore
    const bx = triangles[at + 6], by = triangles[at + 7], bz = triangles[at + 8]; // prettier-ignore
    const px = dy * bz - dz * by, py = dz * bx - dx * bz, pz = dx * by - dy * bx; // prettier-ignore
    const determinant = ax * px + ay * py + az * pz;
    const u = (sx * px + sy * py + sz * pz) / determinant;
    if (!(u >= -SLACK && u <= 1 + SLACK)) continue;
    const qx = sy * az - sz * ay, qy = sz * ax - sx * az, qz = sx * ay - sy * ax; // prettier-ignore
    const v = (dx * qx + dy * qy + dz * qz) / determinant;
    if (!(v >= -SLACK && u + v <= 1 + SLACK)) continue;
    const distance = (bx * qx + by * qy + bz * qz) / determinant;
    if (distance > 0) ahead = Math.min(ahead, distance);
    else behind = Math.min(behind, -distance);
  }
  return ahead + behind;
}

function sidesOf(mesh: Mesh, cell: number, facet: number): Point[] {
  const { shapes, start, nodes } = mesh.cells;
  const corners = SHAPES[shapes[cell]].facets[facet].nodes.map((corner) =>
    pointAt(mesh, nodes[start[cell] + corner]),
  );
  if (mesh.dimension === 2) return [difference(corners[1], corners[0]), OUT_OF_PLANE];
  return [
    difference(corners[1], corners[0]),
    difference(corners[2], corners[1]),
    difference(corners[0], corners[2]),
  ].slice(0, corners.length === 3 ? 3 : 2);
}

function wallCell(mesh: Mesh, triangles: Float64Array, cell: number, facet: number): WallCell {
  const sides = sidesOf(mesh, cell, facet);
  const centre = cellCentre(mesh.points, mesh.cells, cell, [0, 0, 0]);
  const extent = (direction: Point): number => {
    const places = Array.from(nodesOf(mesh.cells, cell), (node) => dot(pointAt(mesh, node), direction));
    return Math.max(...places) - Math.min(...places);
  };
  const normal = unit(cross(sides[0], sides[1]));
  const reaches = mesh.dimension === 2 ? [0] : sides.map((side) => chord(triangles, centre, unit(side)));
  return {
    shape: mesh.cells.shapes[cell],
    centre,
    thickness: chord(triangles, centre, normal),
    depth: extent(normal),
    length: norm(sides[reaches.indexOf(Math.max(...reaches))]),
  };
}

/** `count` cells, each of which stands for an equal part of the surface. */
export function wallCells(body: Mesh, count: number): WallCell[] {
  // Rounding must not lift a ray off the plane of a 2D mesh.
  const flat = (value: number, index: number): number => (index % 3 === 2 ? 0 : value);
  const mesh = body.dimension === 2 ? { ...body, points: body.points.map(flat) } : body;
  const facets: [cell: number, facet: number, areaSoFar: number][] = [];
  let area = 0;
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    for (let facet = 0; facet < SHAPES[mesh.cells.shapes[cell]].facets.length; facet++) {
      if (!isOnBoundary(mesh, cell, facet)) continue;
      const sides = sidesOf(mesh, cell, facet);
      area += norm(cross(sides[0], sides[1])) / (sides.length - 1);
      facets.push([cell, facet, area]);
    }
  }
  const triangles = boundaryTriangles(mesh);
  let at = 0;
  return Array.from({ length: count }, (_, sample) => {
    while (facets[at][2] < ((sample + 0.5) / count) * area) at++;
    return wallCell(mesh, triangles, facets[at][0], facets[at][1]);
  }).filter(({ thickness }) => Number.isFinite(thickness));
}
