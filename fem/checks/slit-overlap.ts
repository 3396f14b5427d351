// There is no contact, so the faces of a slit that is pressed shut pass through each other.
import { cornersOf, vectorSize } from '../../meshes/facet-geometry.ts';
import type { Contact } from '../../meshes/faults/contacts.ts';
import { formatPoint } from '../../meshes/geometry.ts';
import { centreRule } from '../../meshes/interpolation.ts';
import { nodesOf, pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { cellsAbove } from '../../meshes/node-graph.ts';
import { along, centroid, difference, distance, dot, norm } from '../../meshes/points.ts';
import { pointOn } from '../../meshes/rays.ts';
import { slitFaces } from '../../meshes/faults/slit-faces.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import type { Warn } from '../../meshes/warn.ts';
import { MOSTLY_SLIDING } from '../crack-shape/closing.ts';
import { CRACKED } from '../model/resolution.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { round } from './figures.ts';
import { untilWarned } from './occasions.ts';
import { QuadraturePoint, thermalStrain, trace } from './strain.ts';

/** A strain ε across a slit of length L closes it by 2εL or more. An overlap below this many εL is slight. */
const SLIGHT = 0.2;
const UNLOADED = 1e-6;

function moved({ model, displacement: { u } }: Stage, node: number): Point {
  const at = model.mesh.dimension * node;
  return [u[at], u[at + 1], model.mesh.dimension === 3 ? u[at + 2] : 0];
}

/** A facet's motion at a point, weighted by inverse distance. That is linear along an edge. */
function movedAt(stage: Stage, facet: number, point: Point): Point {
  const { mesh } = stage.model;
  let [sum, whole]: [Point, number] = [[0, 0, 0], 0];
  for (const node of nodesOf(surfaceOf(mesh).facets, facet)) {
    const weight = 1 / (distance(point, pointAt(mesh, node)) || 1e-100);
    [sum, whole] = [along(sum, weight, moved(stage, node)), whole + weight];
  }
  return along([0, 0, 0], 1 / whole, sum);
}

/** The root mean square of the strain along the boundary, which no rigid motion changes. */
function typicalStrain(stage: Stage): number {
  const { mesh } = stage.model;
  const { facets } = surfaceOf(mesh);
  let [sum, whole] = [0, 0];
  for (let facet = 0; facet < facets.shapes.length; facet++) {
    const [a, b] = nodesOf(facets, facet);
    const edge = difference(pointAt(mesh, b), pointAt(mesh, a));
    const strain = dot(difference(moved(stage, b), moved(stage, a)), edge) / dot(edge, edge);
    const weight = norm(edge) ** (mesh.dimension - 1);
    sum += weight * strain ** 2;
    whole += weight;
  }
  return Math.sqrt(sum / whole);
}

/** Where a slit's faces overlap most, if that is material. */
function overlapOf(stage: Stage, slit: Contact[], strain: number): [number, Point] | undefined {
  const { mesh } = stage.model;
  const surface = surfaceOf(mesh);
  let [depth, worst, largestJump, area] = [0, 0, 0, 0];
  for (const {
    facets: [facet, other],
    normal,
    gap,
  } of slit) {
    const point = pointOn(mesh, surface.facets, facet);
    const jump = difference(movedAt(stage, facet, point), movedAt(stage, other, point));
    const overlap = dot(jump, normal) - gap;
    if (overlap > depth) [depth, worst] = [overlap, facet];
    largestJump = Math.max(largestJump, norm(jump));
    area += norm(vectorSize(cornersOf(mesh, surface.facets, facet)));
  }
  const size = (area / 2) ** (1 / (mesh.dimension - 1));
  if (depth <= Math.max(MOSTLY_SLIDING * largestJump, SLIGHT * strain * size)) return undefined;
  return [depth, centroid(cornersOf(mesh, surface.facets, worst))];
}

export function slitOverlapCheck(warn: Warn): Check {
  let known: { mesh: Mesh; slits: Contact[][] } | undefined;
  // The largest strain so far is the scale, so that what rounding leaves after unloading does not count.
  let [done, strain] = [false, 0];
  const look = (stage: Stage): void => {
    const { mesh, kinematics } = stage.model;
    if (done || kinematics === 'anti-plane') return;
    if (known?.mesh !== mesh) known = { mesh, slits: slitFaces(mesh) };
    done = known.slits.length === 0;
    if (done) return;
    strain = Math.max(strain, typicalStrain(stage));
    const shut = known.slits.map((slit) => overlapOf(stage, slit, strain)).filter((each) => !!each);
    if (shut.length === 0) return;
    done = true;
    const [depth, point] = shut.reduce((a, b) => (b[0] > a[0] ? b : a));
    warn(
      `${shut.length > 1 ? `${shut.length} slits are` : 'a slit is'} pressed shut, and the faces pass through each other, ` +
        `by ${round(depth, 2)} at ${formatPoint(point, mesh.dimension)}. There is no contact, so the part is too soft, and the stress at the tip is false. ` +
        'Check the sign of the load. If the crack is meant to close, draw it under cracks, with a model.split and without model.hybrid',
    );
  };
  return {
    atStart: look,
    afterStep: look,
    memo: () => [done, strain],
    recall: (memo) => void ([done, strain] = (memo ?? [false, 0]) as [boolean, number]),
  };
}

/** `hybrid` degrades the whole stress, and with a volumetric split a sheet thickens, so broken cells give way to compression too. */
function hybridWarning(stage: Stage): string | undefined {
  const {
    model,
    damage: { trial: d },
    displacement: { u },
  } = stage;
  const thickens =
    model.kinematics === 'plane-stress' && ['volumetric-deviatoric', 'star-convex'].includes(model.split);
  if (!(model.hybrid || thickens) || !d.includes(1)) return undefined;
  const [cause, fix] = model.hybrid
    ? ['model.hybrid', `set model.hybrid to false${thickens ? ' and model.split to spectral' : ''}`]
    : [`the split ${model.split} in plane stress`, 'set model.split to spectral'];
  const { mesh } = model;
  const [point, strain] = [new QuadraturePoint(model), new Float64Array(9)];
  let [closing, whole] = [0, 0];
  for (const cell of cellsAbove(mesh, d, CRACKED)) {
    point.moveTo(cell, centreRule(mesh.cells.shapes[cell])[0]);
    closing -= point.volume * trace(point.strain(u, strain, thermalStrain(stage, cell)));
    whole += point.volume * Math.hypot(...strain);
  }
  if (closing <= MOSTLY_SLIDING * whole) return undefined;
  return (
    `the crack near ${formatPoint(point.position.map((x) => round(x)) as Point, mesh.dimension)} is pressed shut, but with ${cause} it carries no load, ` +
    `so its faces pass through each other and the part is too soft. Check the sign of the load, or ${fix}`
  );
}

/** A crack may also close later, as the load turns. */
export function hybridClosingCheck(warn: Warn): Check {
  // What rounding leaves after unloading does not count.
  const isLoaded = ({ displacement: { forces } }: Stage): boolean =>
    forces.balance().scale > UNLOADED * forces.largest;
  return untilWarned(warn, (stage) => (isLoaded(stage) ? hybridWarning(stage) : undefined));
}
