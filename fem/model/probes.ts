// Where a model's probes are on its mesh.
import { range } from 'd3-array';
import { formatPoint } from '../../meshes/geometry.ts';
import { locate, placesNear, type Place } from '../../meshes/locate.ts';
import { nodesOf, type Mesh, type Point } from '../../meshes/mesh.ts';
import { along, difference, distance, unit } from '../../meshes/points.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import { ModelError } from './errors.ts';
import { axesOf, type Model, type Probe } from './model.ts';

/** A point of a curved face lies outside the flat facets, by up to this part of a cell. */
const OUTSIDE = 0.1;
/** The pieces into which a line is cut. */
const PIECES = 100;

const refusal = ({ name, kind }: Probe, message: string): ModelError =>
  new ModelError(['output', 'probes', name, kind], `the probe "${name}" ${message}`);

/** The one place of a probe's point. */
export function placeOf({ mesh, ties }: Model, probe: Probe, point: Point): Place {
  const places = placesNear(mesh, point);
  if (places.length === 1 || places[0].gap > OUTSIDE) return places[0];
  const isTied = places.every(({ nodes }) =>
    ties.some(({ sides }) => sides.some((side) => nodes.every((node) => side.nodes.includes(node)))),
  );
  // The faces of a tie move together, so either will do.
  if (isTied) return places[0];
  throw refusal(
    probe,
    `has the point ${formatPoint(point, mesh.dimension)} on a slit, whose two faces move apart. ` +
      'Move it a little towards the face that you mean. For the opening of the slit, give that point twice in between',
  );
}

/** The direction in which the first of a slit's two faces moves as it opens. */
function openingDirection(mesh: Mesh, faces: Place[]): Point | undefined {
  if (faces.length !== 2) return undefined;
  const surface = surfaceOf(mesh);
  const [own, other] = faces.map(({ nodes }) =>
    surface
      .facetsAt(nodes[0])
      .filter((facet) => nodes.every((node) => nodesOf(surface.facets, facet).includes(node))),
  );
  const facing = own.filter((facet) => other.some((opposite) => surface.cosine(facet, opposite) < -0.999));
  if (facing.length === 0) return undefined;
  return unit(
    Array.from(facing).reduce<Point>((sum, facet) => difference(sum, surface.normal(facet)), [0, 0, 0]),
  );
}

/**
 * A gauge's opening as Σ weight · u[unknown]: how far its ends have moved apart, along the line that joins them. In
 * anti-plane shear it is the first end's displacement less the second's. It searches the mesh, so keep the result.
 */
function gaugeTerms(model: Model, probe: Probe): (readonly [unknown: number, weight: number])[] {
  const { mesh, kinematics } = model;
  const [first, second] = probe.points;
  const isAcrossSlit = distance(first, second) === 0;
  const ends = isAcrossSlit
    ? placesNear(mesh, first)
    : probe.points.map((point) => placeOf(model, probe, point));
  const direction = isAcrossSlit ? openingDirection(mesh, ends) : unit(difference(first, second));
  if (!direction)
    throw refusal(
      probe,
      `has both ends at ${formatPoint(first, mesh.dimension)}, where there is no slit to open. Give two points`,
    );
  const components = axesOf(kinematics).length;
  // Of a slit's faces, the first is then the one towards larger y, or x.
  const shares =
    components > 1
      ? direction.slice(0, components)
      : [isAcrossSlit ? Math.sign(direction[1] + direction[0] / 1e6) : 1];
  return ends.flatMap(({ nodes, weights }, end) =>
    nodes.flatMap((node, a) =>
      shares.map(
        (share, component) =>
          [components * node + component, (end === 0 ? 1 : -1) * share * weights[a]] as const,
      ),
    ),
  );
}

export type Gauge = (u: Float64Array) => number;

export function gaugeOf(model: Model, probe: Probe): Gauge {
  const terms = gaugeTerms(model, probe);
  return (u) => terms.reduce((sum, [unknown, weight]) => sum + weight * u[unknown], 0);
}

/** Evenly spaced points of a line. One in a hole or on a slit has no place. */
export function samplesAlong(
  { mesh }: Model,
  { points: [from, to] }: Probe,
): { point: Point; place?: Place }[] {
  const points = range(PIECES + 1).map((piece) => along(from, piece / PIECES, difference(to, from)));
  return locate(mesh, points).map((places, index) => {
    const isEnd = index % PIECES === 0;
    const found = isEnd ? placesNear(mesh, points[index]) : places.filter(({ gap }) => gap <= OUTSIDE);
    return { point: points[index], place: found.length === 1 ? found[0] : undefined };
  });
}

/** Refuses a probe that cannot be read. It judges the first mesh alone, so that finer cells cannot lose a point. */
export function assertProbesFit(model: Model): void {
  const { mesh } = model;
  for (const probe of model.probes) {
    const { kind, points } = probe;
    const outside = locate(mesh, points).findIndex((places) => !places.some(({ gap }) => gap <= OUTSIDE));
    if (outside >= 0)
      throw refusal(
        probe,
        `has the point ${formatPoint(points[outside], mesh.dimension)} outside the body. Move it into the body, or on to its surface`,
      );
    if (kind === 'at') placeOf(model, probe, points[0]);
    else if (kind === 'between') gaugeTerms(model, probe);
    else if (distance(points[0], points[1]) === 0)
      throw refusal(probe, 'is a line of no length. Give two points, or use at');
    else if (
      samplesAlong(model, probe)
        .slice(1, -1)
        .every(({ place }) => !place)
    )
      throw refusal(
        probe,
        'runs along a slit or through a hole. Move it a little towards the face that you mean',
      );
  }
}
