// Points spread evenly over cells or facets, to measure the part of them where a test holds.
import { cornersOf } from './facet-geometry.ts';
import { signedMeasure } from './geometry.ts';
import { selectCells, type CellList, type Mesh, type Point } from './mesh.ts';
import { along } from './points.ts';
import { cutIntoSimplices } from './simplices.ts';

/** The steps of a Kronecker sequence, whose points fill a cube evenly and line up with no grid. */
const STEPS = [0.6180339887498949, Math.SQRT2 - 1, Math.sqrt(3) - 1];

/** The gaps between sorted uniform numbers are uniform barycentric coordinates. */
function pointIn(corners: Point[], index: number): Point {
  const cuts = corners.slice(1).map((_, axis) => (index * STEPS[axis]) % 1);
  cuts.sort((a, b) => a - b).push(1);
  return corners.reduce<Point>(
    (sum, corner, place) => along(sum, cuts[place] - (place > 0 ? cuts[place - 1] : 0), corner),
    [0, 0, 0],
  );
}

/** Visits at least `count` points of a cell or a facet, each with the length, area or volume that it stands for. */
export function sample(
  mesh: Mesh,
  list: CellList,
  cell: number,
  count: number,
  visit: (point: Point, measure: number) => void,
): void {
  const simplices = cutIntoSimplices(selectCells(list, [cell]));
  const each = Math.ceil(count / simplices.shapes.length);
  let index = cell * each * simplices.shapes.length;
  simplices.shapes.forEach((_, simplex) => {
    const corners = cornersOf(mesh, simplices, simplex);
    const measure = Math.abs(signedMeasure(mesh.points, simplices, simplex)) / each;
    for (let taken = 0; taken < each; taken++) visit(pointIn(corners, ++index), measure);
  });
}
