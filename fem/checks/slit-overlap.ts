// There is no contact, so the faces of a slit that is pressed shut pass through each other.
import { cornersOf, vectorSize } from '../../meshes/facet-geometry.ts';
import type { Contact } from '../../meshes/faults/contacts.ts';
import { formatPoint } from '../../meshes/geometry.ts';
import { centreRule } from '../../meshes/interpolation.ts';
import { nodesOf, pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { cellsAbove } from '../../meshes/node-graph.ts';
import { centroid, distance, dot, norm } from '../../meshes/points.ts';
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

/** The displacement of one face of a contact less that of the other, as nodes with weights, and the contact's area. */
interface Jump {
  readonly terms: [node: number, weight: number][];
  readonly area: number;
}

const jumps = new WeakMap<Contact, Jump>();

/** Each facet's nodes are weighted by inverse distance. That is linear along an edge. */
function jumpAt(mesh: Mesh, contact: Contact): Jump {
  if (jumps.has(contact)) return jumps.get(contact)!;
  const { facets } = surfaceOf(mesh);
  const point = pointOn(mesh, facets, contact.facets[0]);
  const terms = contact.facets.flatMap((facet, side) => {
    const nodes = [...nodesOf(facets, facet)];
    const weights = nodes.map((node) => 1 / (distance(point, pointAt(mesh, node)) || 1e-100));
    const whole = weights.reduce((sum, weight) => sum + weight);
    return nodes.map((node, a): [number, number] => [node, ((side ? -1 : 1) * weights[a]) / whole]);
  });
  const area = norm(vectorSize(cornersOf(mesh, facets, contact.facets[0])));
  return jumps.set(contact, { terms, area }).get(contact)!;
}

/** The root mean square of the strain along the boundary, which no rigid motion changes. */
function typicalStrain({ model: { mesh }, displacement: { u } }: Stage): number {
  const { points, dimension } = mesh;
  const { start, nodes } = surfaceOf(mesh).facets;
  let [sum, whole] = [0, 0];
  for (let facet = 0; facet < start.length - 1; facet++) {
    const a = nodes[start[facet]];
    const b = nodes[start[facet] + 1];
    let stretch = 0;
    let square = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const edge = points[3 * b + axis] - points[3 * a + axis];
      stretch += edge * (u[dimension * b + axis] - u[dimension * a + axis]);
      square += edge * edge;
    }
    const weight = dimension === 2 ? Math.sqrt(square) : square;
    sum += weight * (stretch / square) ** 2;
    whole += weight;
  }
  return Math.sqrt(sum / whole);
}

/** Where a slit's faces overlap most, if that is material. */
function overlapOf(stage: Stage, slit: Contact[], strain: number): [number, Point] | undefined {
  const { mesh } = stage.model;
  const surface = surfaceOf(mesh);
  let [depth, worst, largestJump, area] = [0, 0, 0, 0];
  const { u } = stage.displacement;
  for (const contact of slit) {
    const [known, jump]: [Jump, Point] = [jumpAt(mesh, contact), [0, 0, 0]];
    for (const term of known.terms)
      for (let axis = 0; axis < mesh.dimension; axis++)
        jump[axis] += term[1] * u[mesh.dimension * term[0] + axis];
    const overlap = dot(jump, contact.normal) - contact.gap;
    if (overlap > depth) [depth, worst] = [overlap, contact.facets[0]];
    largestJump = Math.max(largestJump, norm(jump));
    area += known.area;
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
