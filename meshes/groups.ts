import { cellCentre } from './geometry.ts';
import {
  cellCount,
  indicesWhere,
  nodeCount,
  type CellList,
  type Group,
  type Mesh,
  type Point,
} from './mesh.ts';
import { spannedFacets } from './spanned-facets.ts';

/** The nodes where the test holds, and the cells at whose centre it holds. */
export function groupWhere(mesh: Mesh, test: (x: number, y: number, z: number) => boolean): Group {
  const { points, cells } = mesh;
  const centre: Point = [0, 0, 0];
  let inside: Int32Array | undefined;
  return {
    nodes: indicesWhere(nodeCount(mesh), (node) =>
      test(points[3 * node], points[3 * node + 1], points[3 * node + 2]),
    ),
    // A group on the boundary is never asked for these.
    get cells() {
      return (inside ??= indicesWhere(cellCount(mesh), (cell) => {
        cellCentre(points, cells, cell, centre);
        return test(centre[0], centre[1], centre[2]);
      }));
    },
  };
}

export function facetsOf(mesh: Mesh, group: Group): CellList {
  return group.facets ?? spannedFacets(mesh, group.nodes).facets;
}

/** For a group by expression: whether the expression holds at a point, which need not be a node. */
export const writtenAs = new WeakMap<Group, (point: Point) => boolean>();
