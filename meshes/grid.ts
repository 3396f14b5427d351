import type { CellList, Group, Mesh, MeshCounts } from './mesh.ts';
import { HEXAHEDRON, QUADRILATERAL, SHAPES, TETRAHEDRON, TRIANGLE } from './shapes.ts';

export const GRID_CELLS = ['simplex', 'tensor'] as const;

/** A rectangle or a box, by whether the lists have two entries or three. */
export interface Grid {
  from: number[];
  to: number[];
  divisions: number[];
  cells?: (typeof GRID_CELLS)[number];
}

const SIDES = [
  ['left', 'right'],
  ['bottom', 'top'],
  ['back', 'front'],
];

// The cells in a grid cell, positively oriented. Bits 0, 1, 2 of a corner are x, y, z. Simplices share the rising diagonal.
const CORNERS: Record<number, number[]> = {
  [TRIANGLE]: [0, 1, 3, 0, 3, 2],
  [TETRAHEDRON]: [0, 1, 3, 7, 0, 3, 2, 7, 0, 2, 6, 7, 0, 6, 4, 7, 0, 4, 5, 7, 0, 5, 1, 7],
  [QUADRILATERAL]: [0, 1, 3, 2],
  [HEXAHEDRON]: [0, 1, 3, 2, 4, 5, 7, 6],
};

/**
 * Nodes are numbered down y, against the diagonals. The largest fill of a Cholesky factor then lands on
 * the diagonal edges, where IC(0) keeps it, and far fewer iterations are needed.
 */
const FALLING_AXIS = 1;

function shapeOf({ divisions, cells }: Grid): number {
  if (cells === 'tensor') return divisions.length === 2 ? QUADRILATERAL : HEXAHEDRON;
  return divisions.length === 2 ? TRIANGLE : TETRAHEDRON;
}

export function gridCounts(grid: Grid): MeshCounts {
  const shape = shapeOf(grid);
  const cells = grid.divisions.reduce((product, count) => product * count, SHAPES[shape].perGridCell);
  return {
    nodes: grid.divisions.reduce((product, count) => product * (count + 1), 1),
    cells,
    byShape: SHAPES.map((_, other) => (other === shape ? cells : 0)),
  };
}

/** From a node to its nearest neighbour. */
export const gridSpacing = ({ from, to, divisions }: Grid): number =>
  Math.min(...divisions.map((count, axis) => (to[axis] - from[axis]) / count));

function gridCells(grid: Grid, strides: number[]): CellList {
  const [nx, ny, nz = 1] = grid.divisions;
  const shape = shapeOf(grid);
  const perCell = SHAPES[shape].nodes;
  const offsets = CORNERS[shape].map((corner) =>
    strides.reduce(
      (offset, stride, axis) => offset + (((corner ^ (1 << FALLING_AXIS)) >> axis) & 1) * stride,
      0,
    ),
  );
  const { cells } = gridCounts(grid);
  const nodes = new Int32Array(cells * perCell);
  for (let k = 0, index = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) {
        const first = i + (nx + 1) * (j + (ny + 1) * k);
        for (let corner = 0; corner < offsets.length; corner++) nodes[index++] = first + offsets[corner];
      }
    }
  }
  const start = new Int32Array(cells + 1);
  for (let cell = 0; cell <= cells; cell++) start[cell] = cell * perCell;
  return { shapes: new Uint8Array(cells).fill(shape), start, nodes };
}

/** A regular grid. Nodes are numbered along x, then down y, then along z. */
export function gridMesh(grid: Grid): Mesh {
  const { from, to, divisions } = grid;
  const { nodes } = gridCounts(grid);
  const strides = [1, divisions[0] + 1, (divisions[0] + 1) * (divisions[1] + 1)].slice(0, divisions.length);
  const points = new Float64Array(3 * nodes);
  const groups = new Map<string, Group>();
  divisions.forEach((count, axis) => {
    const sides: number[][] = [[], []];
    for (let node = 0; node < nodes; node++) {
      const index = Math.floor(node / strides[axis]) % (count + 1);
      const fraction = (axis === FALLING_AXIS ? count - index : index) / count;
      points[3 * node + axis] = (1 - fraction) * from[axis] + fraction * to[axis];
      if (fraction === 0 || fraction === 1) sides[fraction].push(node);
    }
    SIDES[axis].forEach((name, end) =>
      groups.set(name, { nodes: Int32Array.from(sides[end]), cells: new Int32Array() }),
    );
  });
  return { dimension: divisions.length === 2 ? 2 : 3, points, cells: gridCells(grid, strides), groups };
}
