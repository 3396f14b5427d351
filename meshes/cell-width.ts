// The size of a cell in one direction.
import { cellCentre, cellSpacing } from './geometry.ts';
import { newGradients, shapeGradients } from './gradients.ts';
import { centreRule } from './interpolation.ts';
import { nodesOf, pointAt, type Mesh, type Point } from './mesh.ts';
import { along, difference, dot, norm } from './points.ts';
import { addOuterProduct, dominantDirection } from './tensors.ts';

const gradients = newGradients();
const heights = new Float64Array(8);

/**
 * A cell's spacing, kept between two measures of its corners' heights along a unit direction: their range, and the root
 * sum of squares of the steps between them. So a square or a cube has its side in every direction, as have the
 * simplices that fill it, and a long cell has its length along it and its thickness across it.
 */
function sizeAlong(
  mesh: Mesh,
  cell: number,
  [x, y, z]: Point,
  spacing: number = cellSpacing(mesh, cell),
): number {
  const { points, cells } = mesh;
  let count = 0;
  for (let index = cells.start[cell]; index < cells.start[cell + 1]; index++) {
    const at = 3 * cells.nodes[index];
    const height = x * points[at] + y * points[at + 1] + z * points[at + 2];
    let place = count++;
    for (; place > 0 && heights[place - 1] > height; place--) heights[place] = heights[place - 1];
    heights[place] = height;
  }
  let squares = 0;
  for (let index = 1; index < count; index++) squares += (heights[index] - heights[index - 1]) ** 2;
  return Math.min(Math.max(spacing, Math.sqrt(squares)), heights[count - 1] - heights[0]);
}

/** The direction in which the shape functions are steepest. */
function thinnestDirection(mesh: Mesh, cell: number): Point {
  const [centre] = centreRule(mesh.cells.shapes[cell]);
  shapeGradients(mesh, cell, centre, gradients);
  const tensor = new Float64Array(9);
  centre.values.forEach((_, corner) => addOuterProduct(tensor, 1, gradients, 3 * corner));
  return dominantDirection(tensor);
}

/** A solid cell counts as long once its length is so many times its spacing. */
const LONG = 1.25;

/** A solid that is long within a plane, as along a crack's front, has the spacing of its section. */
function sectionSpacing(mesh: Mesh, cell: number, normal: Point): number {
  const spacing = cellSpacing(mesh, cell);
  if (mesh.dimension === 2) return spacing;
  const [centre, tensor] = [cellCentre(mesh.points, mesh.cells, cell, [0, 0, 0]), new Float64Array(9)];
  for (const node of nodesOf(mesh.cells, cell)) {
    const offset = difference(pointAt(mesh, node), centre);
    addOuterProduct(tensor, 1, Float64Array.from(along(offset, -dot(offset, normal), normal)));
  }
  const length = sizeAlong(mesh, cell, dominantDirection(tensor));
  return length > LONG * spacing ? Math.sqrt(spacing ** 3 / length) : spacing;
}

/** A cell that is less elongated than this has no direction that a crack would follow. */
const ELONGATED = 2;

/** The least and the greatest distance between two corners. No size along a direction exceeds the second. */
export function cornerDistances({ points, cells: { start, nodes } }: Mesh, cell: number): [number, number] {
  let least = Infinity, greatest = 0; // prettier-ignore
  for (let a = start[cell] + 1; a < start[cell + 1]; a++) {
    for (let b = start[cell]; b < a; b++) {
      const from = 3 * nodes[a], to = 3 * nodes[b]; // prettier-ignore
      const x = points[to] - points[from], y = points[to + 1] - points[from + 1], z = points[to + 2] - points[from + 2]; // prettier-ignore
      const square = x * x + y * y + z * z;
      if (square < least) least = square;
      if (square > greatest) greatest = square;
    }
  }
  return [Math.sqrt(least), Math.sqrt(greatest)];
}

/**
 * The size h of a cell across a plane, whose unit normal is known to within `tolerance` radians. A long cell that lies
 * in the plane to within that has its thickness. With a normal of zero it is the cell's spacing.
 */
export function cellWidth(mesh: Mesh, cell: number, normal: Point, tolerance: number): number {
  if (norm(normal) === 0) return cellSpacing(mesh, cell);
  const size = sizeAlong(mesh, cell, normal, sectionSpacing(mesh, cell, normal));
  if (cornerDistances(mesh, cell)[1] < ELONGATED * cellSpacing(mesh, cell)) return size;
  const thinnest = thinnestDirection(mesh, cell);
  const aligned = Math.abs(dot(thinnest, normal)) >= Math.cos(tolerance);
  return aligned ? Math.min(size, sizeAlong(mesh, cell, thinnest)) : size;
}
