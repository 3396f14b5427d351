// Curves of a geometry that have too few cells to keep their shape. A true polygon has its corners at the ends of
// its curves, so a turn between those ends is curvature.
import { boundingBox, formatPoint, signedMeasure } from '../../../meshes/geometry.ts';
import type { Mesh, Point } from '../../../meshes/mesh.ts';
import { along, difference, distance, dot, unit } from '../../../meshes/points.ts';
import type { Warn } from '../../../meshes/warn.ts';

const FEWEST_PER_CIRCLE = 11.5;
/** The area that a whole circle would lose must be this part of the body's area, or in 3D of its mean section. */
const NOTICEABLE = 0.02;
/** In radians. A curve that is straight at a node, or doubles back, is no arc. */
const [LEAST_TURN, GREATEST_TURN] = [1e-4, 2.2];

/** The part of a circle's area that is lost between chords that turn by θ: 1 − sin θ / θ. */
const lostPart = (turn: number): number => 1 - Math.sin(turn) / turn;

function asArc(nodes: Point[]): { turn: number; lost: number; at: Point }[] {
  const chords = nodes.slice(1).map((node, index) => unit(difference(node, nodes[index])));
  const turns = chords.slice(1).map((chord, index) => Math.acos(Math.min(1, dot(chord, chords[index]))));
  if (turns.length === 0 || turns.some((turn) => turn < LEAST_TURN || turn > GREATEST_TURN)) return [];
  const turn = turns.reduce((sum, each) => sum + each) / turns.length;
  if (turn * FEWEST_PER_CIRCLE < 2 * Math.PI) return [];
  const length = chords.reduce((sum, _, index) => sum + distance(nodes[index], nodes[index + 1]), 0);
  const radius = length / chords.length / (2 * Math.sin(turn / 2));
  return [{ turn, lost: Math.PI * radius ** 2 * lostPart(turn), at: nodes[nodes.length >> 1] }];
}

/** The mesh and its curves are not yet scaled. */
export function warnOfCoarseCurves(mesh: Mesh, curves: Point[][], scale: number, warn: Warn): void {
  const arcs = curves.flatMap(asArc);
  if (arcs.length === 0) return;
  const { points, cells, dimension } = mesh;
  const measure = cells.shapes.reduce((sum, _, cell) => sum + signedMeasure(points, cells, cell), 0);
  const section = dimension === 2 ? measure : measure / boundingBox(points).size;
  const { turn, lost, at } = arcs.reduce((worst, arc) => (arc.lost > worst.lost ? arc : worst));
  if (lost < NOTICEABLE * section) return;
  warn(
    `the curve through ${formatPoint(along([0, 0, 0], scale, at), dimension)} has only ${Math.round((2 * Math.PI) / turn)} cells to a full circle, ` +
      `so a round section or a hole there has ${Math.round(100 * lostPart(turn))}% too little area. ` +
      'Add Mesh.MeshSizeFromCurvature = 24; to the script, or make the cells smaller',
  );
}
