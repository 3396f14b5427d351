import type { Point } from '../mesh.ts';
import { distance } from '../points.ts';
import { longerSide } from './box-tree.ts';
import { Contour } from './contour.ts';
import { lengthOf, nearestOn, quarters } from './curves.ts';
import { SketchError, type Key, type ShapeKeys, type Sketch, type Steps, type Tags } from './sketch.ts';
import { brief, place, toPoint, traceShape, type Snap, type Stroke } from './strokes.ts';

export interface Figure extends Tags {
  readonly role: 'outline' | 'hole' | 'region' | 'slit';
  readonly key: Key;
  readonly defaultName: string;
  readonly strokes: readonly Stroke[];
  readonly contour: Contour;
}

/** A sketch with its shapes traced. Each has been checked alone, but not yet against the others. */
export interface Drawing {
  /** The outline, then the holes, regions and slits. */
  readonly figures: readonly Figure[];
  readonly nodes: ReadonlyMap<string, Point>;
  /** The longer side of the box around the outline. */
  readonly extent: number;
  /** Points this close are one. */
  readonly tolerance: number;
}

// As parts of the extent.
const TOLERANCE = 1e-6;
const SNAP_REACH = 1e-4;
const FARTHEST = 1e7;
/** Fourth powers of lengths must stay within the range of a double. */
const EXTENTS = [1e-30, 1e30];
const MAX_EDGES = 20_000;
/** An arc gets a node at each extreme of x and y, unless that is within this angle of an end. */
const EXTREME_MARGIN = 0.3;

function traceFigure(role: Figure['role'], shape: Steps | ShapeKeys, index: number, snap?: Snap): Figure {
  const key = role === 'outline' ? [role] : [`${role}s`, index];
  const closed = role !== 'slit';
  const strokes = traceShape(shape, key, closed, snap).flatMap((stroke) =>
    quarters(stroke.curve, EXTREME_MARGIN).map((curve) => ({ ...stroke, curve })),
  );
  const { name, size }: Tags = Array.isArray(shape) ? {} : shape;
  const defaultName = role === 'outline' ? role : `${role}-${index + 1}`;
  const curves = strokes.map(({ curve }) => curve);
  return { role, key, name, size, defaultName, strokes, contour: new Contour(curves, closed) };
}

/** Numbers get rounded, so a point that all but touches an earlier figure is put on it, at a corner if one is near. */
function snapped(point: Point, figures: readonly Figure[], reach: number): Point {
  const near = figures.flatMap(({ contour }) => contour.curvesNear(point, reach));
  const corner = near.flatMap(({ from, to }) => [from, to]).find((end) => distance(end, point) <= reach);
  const target = corner ?? (near.length > 0 ? nearestOn(near[0], point) : point);
  return distance(target, point) < 1e-9 * reach ? point : target;
}

export function assertInReach(key: Key, { bounds }: Contour, extent: number): void {
  if (bounds.every((side) => Math.abs(side) <= FARTHEST * extent)) return;
  throw new SketchError(
    key,
    `this is too far from the origin for a part ${brief(extent)} across. Keep coordinates within ±${brief(FARTHEST * extent)}`,
  );
}

function assertDrawable({ key, strokes, contour }: Figure, extent: number): void {
  assertInReach(key, contour, extent);
  const short = strokes.find(({ curve }) => lengthOf(curve) < 4 * TOLERANCE * extent);
  if (!short) return;
  const fault =
    lengthOf(short.curve) === 0 ? 'has no length' : `is too short for a part ${brief(extent)} across`;
  throw new SketchError(
    short.key,
    `the edge to ${place(short.curve.to)} ${fault}. Remove it, or move an end`,
  );
}

export function traceDrawing(sketch: Sketch): Drawing {
  const figures = [traceFigure('outline', sketch.outline, 0)];
  const extent = longerSide(figures[0].contour.bounds);
  if (!(extent >= EXTENTS[0] && extent <= EXTENTS[1])) {
    throw new SketchError(
      ['outline'],
      `the part is ${brief(extent)} across. Choose units that make it from ${EXTENTS.join(' to ')}`,
    );
  }
  const snap: Snap = (point, limit) => snapped(point, figures, Math.min(limit, SNAP_REACH * extent));
  let edges = figures[0].strokes.length;
  for (const role of ['hole', 'region', 'slit'] as const) {
    for (const [index, shape] of sketch[`${role}s`].entries()) {
      if (edges > MAX_EDGES) break;
      figures.push(traceFigure(role, shape, index, role === 'hole' ? undefined : snap));
      edges += figures.at(-1)!.strokes.length;
    }
  }
  if (edges > MAX_EDGES) {
    const most = MAX_EDGES.toLocaleString('en');
    throw new SketchError([], `the drawing has over ${most} edges. Simplify it, or mesh it with Gmsh`);
  }
  for (const figure of figures) assertDrawable(figure, extent);
  const nodes = Object.entries(sketch.nodes).map(
    ([name, at]) => [name, snap(toPoint(at), Infinity)] as const,
  );
  return { figures, nodes: new Map(nodes), extent, tolerance: TOLERANCE * extent };
}

/** A default group's name in a list, or an empty list if the user has given that name to something else. */
export type IfFree = (name: string) => string[];

export function freeNames({ figures, nodes }: Drawing, takenElsewhere: readonly string[]): IfFree {
  const drawn = figures.flatMap((figure) => [figure, ...figure.strokes]).map(({ name }) => name);
  const taken = new Set([...drawn, ...nodes.keys(), ...takenElsewhere]);
  return (name) => (taken.has(name) ? [] : [name]);
}
