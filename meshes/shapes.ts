export const POINT = 0;
export const LINE = 1;
export const TRIANGLE = 2;
export const TETRAHEDRON = 3;

export interface Shape {
  readonly name: string;
  readonly dimension: number;
  readonly nodes: number;
  /** Local nodes of each facet, turning so that its normal points out of the cell. */
  readonly facets: readonly { shape: number; nodes: readonly number[] }[];
  readonly vtkType: number;
  readonly gmshType: number;
}

const facets = (shape: number, ...lists: number[][]): Shape['facets'] =>
  lists.map((nodes) => ({ shape, nodes }));

/** Indexed by the constants above. */
export const SHAPES: readonly Shape[] = [
  { name: 'point', dimension: 0, nodes: 1, facets: [], vtkType: 1, gmshType: 15 },
  { name: 'line', dimension: 1, nodes: 2, facets: facets(POINT, [0], [1]), vtkType: 3, gmshType: 1 },
  {
    name: 'triangle',
    dimension: 2,
    nodes: 3,
    facets: facets(LINE, [0, 1], [1, 2], [2, 0]),
    vtkType: 5,
    gmshType: 2,
  },
  {
    name: 'tetrahedron',
    dimension: 3,
    nodes: 4,
    facets: facets(TRIANGLE, [0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]),
    vtkType: 10,
    gmshType: 4,
  },
];
