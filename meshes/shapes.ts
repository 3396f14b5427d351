export const POINT = 0;
export const LINE = 1;
export const TRIANGLE = 2;
export const TETRAHEDRON = 3;
export const QUADRILATERAL = 4;
export const HEXAHEDRON = 5;
export const WEDGE = 6;
export const PYRAMID = 7;

export interface Shape {
  readonly name: string;
  readonly dimension: number;
  readonly nodes: number;
  /** Local nodes of each facet, turning so that its normal points out of the cell. */
  readonly facets: readonly { shape: number; nodes: readonly number[] }[];
  /** The order of corners that turns a cell inside out. */
  readonly mirror: readonly number[];
  /** How many such cells fill a square or a cube of a grid. */
  readonly perGridCell: number;
  readonly vtkType: number;
  readonly gmshType: number;
}

const facets = (shape: number, ...lists: number[][]): Shape['facets'] =>
  lists.map((nodes) => ({ shape, nodes }));

/** Indexed by the constants above. Corners are numbered as in Gmsh. */
export const SHAPES: readonly Shape[] = [
  {
    name: 'point',
    dimension: 0,
    nodes: 1,
    facets: [],
    mirror: [0],
    perGridCell: 1,
    vtkType: 1,
    gmshType: 15,
  },
  {
    name: 'line',
    dimension: 1,
    nodes: 2,
    facets: facets(POINT, [0], [1]),
    mirror: [1, 0],
    perGridCell: 1,
    vtkType: 3,
    gmshType: 1,
  },
  {
    name: 'triangle',
    dimension: 2,
    nodes: 3,
    facets: facets(LINE, [0, 1], [1, 2], [2, 0]),
    mirror: [1, 0, 2],
    perGridCell: 2,
    vtkType: 5,
    gmshType: 2,
  },
  {
    name: 'tetrahedron',
    dimension: 3,
    nodes: 4,
    facets: facets(TRIANGLE, [0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]),
    mirror: [1, 0, 2, 3],
    perGridCell: 6,
    vtkType: 10,
    gmshType: 4,
  },
  {
    name: 'quadrilateral',
    dimension: 2,
    nodes: 4,
    facets: facets(LINE, [0, 1], [1, 2], [2, 3], [3, 0]),
    mirror: [0, 3, 2, 1],
    perGridCell: 1,
    vtkType: 9,
    gmshType: 3,
  },
  {
    name: 'hexahedron',
    dimension: 3,
    nodes: 8,
    facets: facets(
      QUADRILATERAL,
      [0, 3, 2, 1],
      [4, 5, 6, 7],
      [0, 1, 5, 4],
      [1, 2, 6, 5],
      [2, 3, 7, 6],
      [3, 0, 4, 7],
    ),
    mirror: [0, 3, 2, 1, 4, 7, 6, 5],
    perGridCell: 1,
    vtkType: 12,
    gmshType: 5,
  },
  {
    name: 'wedge',
    dimension: 3,
    nodes: 6,
    facets: [
      ...facets(TRIANGLE, [0, 2, 1], [3, 4, 5]),
      ...facets(QUADRILATERAL, [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]),
    ],
    mirror: [0, 2, 1, 3, 5, 4],
    perGridCell: 2,
    // The Lagrange wedge. VTK 9.7 reversed its plain wedge, so no order of nodes suits that in every version.
    vtkType: 73,
    gmshType: 6,
  },
  {
    name: 'pyramid',
    dimension: 3,
    nodes: 5,
    facets: [
      ...facets(QUADRILATERAL, [0, 3, 2, 1]),
      ...facets(TRIANGLE, [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]),
    ],
    mirror: [0, 3, 2, 1, 4],
    perGridCell: 3,
    vtkType: 14,
    gmshType: 7,
  },
];

export const isSimplex = (shape: number): boolean => shape <= TETRAHEDRON;
