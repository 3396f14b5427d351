import { nodesOf, pointAt, type CellList, type Mesh, type Point } from './mesh.ts';
import { along, cross, difference, distance } from './points.ts';

/** Facets that meet at over 35° make an edge or a corner of the body. */
export const SMOOTH = Math.cos((35 * Math.PI) / 180);

export function cornersOf(mesh: Mesh, { start, nodes }: CellList, facet: number): Point[] {
  const corners: Point[] = [];
  for (let at = start[facet]; at < start[facet + 1]; at++) corners.push(pointAt(mesh, nodes[at]));
  return corners;
}

/** The normal, times the length or area. */
export function vectorSize(corners: Point[]): Point {
  const [a, b, c, d = a] = corners;
  return c
    ? along([0, 0, 0], 0.5, cross(difference(c, a), difference(d, b)))
    : cross(difference(b, a), [0, 0, 1]);
}

export const edgeLengths = (corners: Point[]): number[] =>
  corners.map((corner, place) => distance(corner, corners[(place + 1) % corners.length]));

/** The same for any order of the corners. */
export const facetKey = (list: CellList, facet: number): string => nodesOf(list, facet).toSorted().join();
