// J is quadratic in the load, so it reads the same for a crack that is pressed shut as for one that opens.
import { least, sum } from 'd3-array';
import { cellCentre, formatPoint } from '../../meshes/geometry.ts';
import { newGradients, shapeGradients } from '../../meshes/gradients.ts';
import { centreRule } from '../../meshes/interpolation.ts';
import { nodesOf, pointAt, type Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { along, cross, difference, distance, dot, norm, unit } from '../../meshes/points.ts';
import { isPressed, type CrackedBody, type End } from './ends.ts';
import type { Disc } from './j-disc.ts';
import type { DiscFault } from './j-faults.ts';
import { PARALLEL, type Edge, type SharpTip } from './outline.ts';

/** Faces that overlap by less than this part of their relative motion only slide. */
export const MOSTLY_SLIDING = 0.3;
/** In radii: how far behind the tip the faces are looked at, and from how far to each side, clear of a broken band. */
const [BEHIND, ASIDE] = [0.6, 0.3];
/** At r behind a tip in mode I the faces part by about 8εr, with ε the strain nearby. Under this many εr they are at rest. */
const SLIGHT = 1;
const BEARING = 0.25;

const gradients = newGradients();

/** The motion of the face on one side, and the strain beside it. A cell's field is carried on to the crack, so rigid turning adds no jump. */
function faceMotion({ fields }: CrackedBody, disc: Disc, cells: Int32Array, side: Point): [Point, number] {
  const { mesh, displacement: u } = fields;
  const onCrack = along(disc.centre, -BEHIND * disc.radius, disc.direction);
  const beside = along(onCrack, ASIDE * disc.radius, side);
  const centre = (cell: number): Point => cellCentre(mesh.points, mesh.cells, cell, [0, 0, 0]);
  const cell = least(cells, (each) => distance(centre(each), beside))!;
  shapeGradients(mesh, cell, centreRule(mesh.cells.shapes[cell])[0], gradients);
  const [dx, dy] = difference(onCrack, centre(cell));
  const nodes = nodesOf(mesh.cells, cell);
  let motion: Point = [0, 0, 0];
  let [xx, yy, xy] = [0, 0, 0];
  nodes.forEach((node, corner) => {
    const [gx, gy, ux, uy] = [gradients[3 * corner], gradients[3 * corner + 1], u[2 * node], u[2 * node + 1]];
    motion = along(motion, 1 / nodes.length + gx * dx + gy * dy, [ux, uy, 0]);
    [xx, yy, xy] = [xx + gx * ux, yy + gy * uy, xy + gx * uy + gy * ux];
  });
  return [motion, Math.hypot(xx, yy, xy / 2)];
}

function isClosing(body: CrackedBody, disc: Disc): boolean {
  const { mesh, displacement: u } = body.fields;
  const cells = cellsTouching(mesh, disc.nodes);
  // The body is on the left of a mirror's edge.
  const left = cross([0, 0, 1], disc.mirror?.tangent ?? disc.direction);
  const [motion, strain] = faceMotion(body, disc, cells, left);
  const slight = SLIGHT * strain * BEHIND * disc.radius;
  if (disc.mirror) {
    const axis = disc.mirror.mirrored!;
    // On a line of antisymmetry the faces only slide, and left[axis] is zero.
    return -2 * left[axis] * (motion[axis] - u[2 * disc.mirror.from + axis]) > slight;
  }
  const jump = difference(motion, faceMotion(body, disc, cells, difference([0, 0, 0], left))[0]);
  return -dot(jump, left) > Math.max(slight, MOSTLY_SLIDING * norm(jump));
}

const closingAt = (tip: Point): DiscFault => ({
  reason: `the crack at ${formatPoint(tip, 2)} is pressed shut, and its faces pass through each other, as there is no contact`,
  remedy: 'J would read as if it opened. Check the sign of the load',
  isUsual: false,
});

/** A support that holds little of its edge of the body is a bearing, and no ligament. */
function isBearing({ outline, fields: { mesh } }: CrackedBody, { point, direction }: SharpTip): boolean {
  const isOnLine = (node: number): boolean =>
    norm(cross(unit(difference(pointAt(mesh, node), point)), direction)) < PARALLEL;
  const edges = outline.edges.filter(({ from, to }) => isOnLine(from) && isOnLine(to));
  const length = ({ from, to }: Edge): number => distance(pointAt(mesh, from), pointAt(mesh, to));
  return (
    sum(edges, (edge) => (edge.mirrored === undefined ? 0 : length(edge))) < BEARING * sum(edges, length)
  );
}

/** A half model's tip that is pressed shut is not among the ends. */
export function pressedTip(body: CrackedBody, ends: End[]): DiscFault | undefined {
  const tip =
    ends.length === 0 && body.outline.tips.find((each) => isPressed(body, each) && !isBearing(body, each));
  return tip ? closingAt(tip.point) : undefined;
}

/** For a disc that is otherwise valid. */
export const closingFault = (body: CrackedBody, disc: Disc): DiscFault | undefined =>
  body.fields.axes.length > 1 && isClosing(body, disc) ? closingAt(disc.centre) : undefined;
