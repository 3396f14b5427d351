// The unit square or cube in cells of each shape, or of all shapes at once.
import { gridMesh } from '../../meshes/grid.ts';
import { CellListBuilder, nodeCount, nodesOf, pointAt } from '../../meshes/mesh.ts';
import { centroid } from '../../meshes/points.ts';
import {
  HEXAHEDRON,
  PYRAMID,
  QUADRILATERAL,
  SHAPES,
  TETRAHEDRON,
  TRIANGLE,
  WEDGE,
} from '../../meshes/shapes.ts';
import { gmshText } from '../cases.ts';
import { randomNumbers } from '../solver/matrices.ts';

export const DIMENSIONS = {
  quadrilaterals: 2,
  'mixed 2D': 2,
  hexahedra: 3,
  wedges: 3,
  pyramids: 3,
  'mixed 3D': 3,
};

/** Inner nodes are shaken by up to `shake` times the spacing. */
export function shapedMesh(kind, divisions, shake = 0.25) {
  const dimension = DIMENSIONS[kind];
  const [from, to, counts] = [0, 1, divisions].map((value) => Array(dimension).fill(value));
  const grid = gridMesh({ from, to, divisions: counts, cells: 'tensor' });
  const random = randomNumbers(divisions);
  const points = Array.from({ length: nodeCount(grid) }, (_, node) =>
    pointAt(grid, node).map((x) => (x > 0 && x < 1 ? x + (shake * (2 * random() - 1)) / divisions : x)),
  );
  const cells = new CellListBuilder();
  for (const cell of grid.cells.shapes.keys()) {
    const nodes = [...nodesOf(grid.cells, cell)];
    const add = (shape, ...lists) =>
      lists.forEach((list) =>
        cells.add(
          shape,
          list.map((corner) => nodes[corner]),
        ),
      );
    const mixed3D = kind === 'mixed 3D';
    if (kind === 'mixed 2D' && cell % 3 === 0) add(TRIANGLE, [0, 1, 2], [0, 2, 3]);
    else if (dimension === 2) add(QUADRILATERAL, [0, 1, 2, 3]);
    else if (kind === 'wedges' || (mixed3D && cell % divisions === 0))
      add(WEDGE, [0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]);
    else if (kind === 'hexahedra' || (mixed3D && cell % 3 > 0)) add(HEXAHEDRON, [0, 1, 2, 3, 4, 5, 6, 7]);
    else {
      nodes.push(points.push(centroid(nodes.map((node) => points[node]))) - 1);
      SHAPES[HEXAHEDRON].facets.forEach(({ nodes: [a, b, c, d] }, facet) => {
        const onTheBack = facet === 0 && cell < divisions ** 2;
        if (mixed3D && onTheBack) add(TETRAHEDRON, [a, c, b, 8], [a, d, c, 8]);
        else add(PYRAMID, [d, c, b, a, 8]);
      });
    }
  }
  return { dimension, points: Float64Array.from(points.flat()), cells: cells.build(), groups: new Map() };
}

export function asGmsh(mesh) {
  return gmshText(
    Array.from({ length: nodeCount(mesh) }, (_, node) => pointAt(mesh, node)),
    Array.from(mesh.cells.shapes, (shape, cell) => [
      SHAPES[shape].gmshType,
      0,
      ...nodesOf(mesh.cells, cell).map((node) => node + 1),
    ]),
  );
}

/** Grids that share no nodes, in one file, with each point moved by `map`. */
export function pieces(grids, map = (point) => point) {
  const [points, cells] = [[], new CellListBuilder()];
  for (const mesh of grids.map(gridMesh)) {
    mesh.cells.shapes.forEach((shape, cell) =>
      cells.add(
        shape,
        [...nodesOf(mesh.cells, cell)].map((node) => node + points.length),
      ),
    );
    for (let at = 0; at < mesh.points.length; at += 3)
      points.push(map([...mesh.points.subarray(at, at + 3)]));
  }
  return { 'part.msh': asGmsh({ points: Float64Array.from(points.flat()), cells: cells.build() }) };
}
