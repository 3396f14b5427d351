// The stress intensity factors along the fronts of a 3D body. At each station the front grows by a hat that reaches to
// the next two, so a value is the mean over that stretch.
import { least, max, pairs, range, sum } from 'd3-array';
import { formatPoint } from '../../meshes/geometry.ts';
import { pointAt, type Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { distance } from '../../meshes/points.ts';
import type { CellMaterials } from '../model/materials.ts';
import type { Model } from '../model/model.ts';
import { CRACKED } from '../model/resolution.ts';
import type { Fields } from '../observers/fields.ts';
import { weightAt } from '../observers/releases.ts';
import type { Foreigner } from './foreigners.ts';
import { CLEAR, crampedFault, domainRadii, intensityOf, ROOMY, TIGHT, type Station } from './intensity.ts';
import { leastRadius, type DiscFault } from './j-faults.ts';
import { slitFronts } from './slit-fronts.ts';
import { Tube } from './tube.ts';

/** The pieces of the front from one station to the next. Fewer would show the scatter of single cells. */
const SPACING = 5;
/** But down to the first of these, stations are so close that the front turns by no more than the second between them. */
const [LEAST_SPACING, TURN] = [3, Math.PI / 8];
/** A domain keeps to this part of the radius of the front's curvature. */
const WITHIN_BEND = 0.7;
/** Where a hat is lower than this, it is cut off at what is in its way. Elsewhere the domain shrinks. */
const FOOT = 0.5;

/** What a station keeps from step to step. */
interface Domain {
  readonly point: Point;
  readonly cell: number;
  readonly size: number;
  readonly direction: Point;
  readonly area: number;
  readonly radius: number;
  readonly fault?: DiscFault;
  /** The height of its hat at each of its nodes, over the area that the front gains. */
  readonly growth: Map<number, number>;
  readonly factors: number[];
}

function domainAt(model: Model, tube: Tube, foreigners: Foreigner[], place: number, width: number): Domain {
  const { front } = tube;
  const hat = (other: number): number => Math.max(0, 1 - front.apart(other, place) / width);
  const stops = range(front.stops.length).filter((stop) => hat(stop) > 0);
  const { point, direction } = front.frameAt(place);
  const [cell] = cellsTouching(model.mesh, [front.stops[front.wrapped(Math.round(place))].node]);
  const size = max(stops, (stop) => tube.cellSizes[stop])!;
  const { smallest } = leastRadius(model.length, size);
  const obstacles = [
    ...foreigners
      .filter(({ node }) => hat(tube.seen(node).place) >= FOOT)
      .map(({ what, node }) => ({
        what,
        point: pointAt(model.mesh, node),
        room: CLEAR * tube.seen(node).gap,
      })),
    ...stops.map((stop) => ({
      what: 'a bend of the front',
      point: front.stops[stop].point,
      room: WITHIN_BEND * front.reachAt(stop),
    })),
  ];
  const nearest = least(obstacles, ({ room }) => room)!;
  const radius = Math.min(ROOMY * smallest, nearest.room);
  const fault =
    radius < TIGHT * smallest ? crampedFault(model, point, size, { ...nearest, isUsual: true }) : undefined;

  // On a plane of symmetry the front has no mode III. Only the station there may have that plane in its domain.
  const isAtEnd = !front.isClosed && place % front.pieces === 0;
  const barred = new Set(foreigners.map(({ node }) => node));
  const isFree = (node: number): boolean => !barred.has(node) && (isAtEnd || !tube.isOnEndPlane(node));
  const area = front.integral((stop) => (isFree(front.stops[stop].node) ? hat(stop) : 0));
  const nodes = tube.nodes.filter(
    (node) => tube.seen(node).gap < radius && hat(tube.seen(node).place) > 0 && isFree(node),
  );
  const growth = new Map(Array.from(nodes, (node) => [node, hat(tube.seen(node).place) / area]));
  return {
    point,
    cell,
    size,
    direction,
    area,
    radius,
    fault,
    growth,
    factors: front.mirror ? [2, 2, 0, 0] : [1, 1, 1, Number(!isAtEnd)],
  };
}

/** A front that ends on a free surface has no station there, since the stress at such a corner is not that of a K. */
function domainsOf(model: Model, tube: Tube, foreigners: Foreigner[]): Domain[] {
  const { pieces, isClosed, tangents } = tube.front;
  const forTurns = Math.min(sum(pairs(tangents, distance)) / TURN, pieces / LEAST_SPACING);
  const count = Math.max(Math.min(2, pieces), Math.round(pieces / SPACING), Math.round(forTurns));
  const [first, last] = tube.endPlanes;
  return range(isClosed || first ? 0 : 1, count + (last ? 1 : 0)).map((station) =>
    domainAt(model, tube, foreigners, (station * pieces) / count, pieces / count),
  );
}

/** The fronts on one mesh. */
export class FrontIntensities {
  private readonly fronts: { tube: Tube; domains: Domain[] }[];

  constructor(
    readonly model: Model,
    readonly materials: CellMaterials,
  ) {
    const fronts = slitFronts(model);
    this.fronts = fronts.map((front) => {
      const tube = new Tube(model, front);
      const others = fronts.filter((other) => other !== front);
      return { tube, domains: domainsOf(model, tube, tube.foreigners(materials, others)) };
    });
  }

  /** Those of each front, in their order along it. */
  stations({ releases, damage }: Fields): Station[][] {
    const { length } = this.model;
    return this.fronts.map(({ tube, domains }) => {
      if (domains.length === 0) return [shortStation(this.model, tube)];
      const integrate = releases.around(
        domains.flatMap(({ growth }) => [...growth.keys()]),
        (node) => tube.seen(node).frame,
      );
      return domains.map(
        ({ point, cell, size, direction, area, radius, fault, growth, factors }): Station => {
          if (fault) return { point, cell, fault };
          const { smallest } = leastRadius(length, size);
          const hasLeft = (node: number): boolean =>
            damage[node] > CRACKED && tube.seen(node).gap > smallest / 3;
          if ([...growth.keys()].some(hasLeft)) return { point, cell, fault: grownFault(point) };
          const integrals = domainRadii(radius, smallest).map((each) =>
            integrate(growth.keys(), (node) => growth.get(node)! * weightAt(tube.seen(node).gap, each)),
          );
          const domain = { radius, size, direction, stretch: area / factors[0] };
          return { point, cell, intensity: { ...intensityOf(this, cell, integrals, factors), ...domain } };
        },
      );
    });
  }
}

/** Stands for a front that has no node between its two free ends. */
function shortStation({ mesh }: Model, { front }: Tube): Station {
  const { point } = front.frameAt(0.5);
  const [cell] = cellsTouching(mesh, [front.stops[0].node]);
  const reason = `the front at ${formatPoint(point, 3)} is only one cell long`;
  return { point, cell, fault: { reason, remedy: 'Give it ten cells or more', isUsual: false } };
}

const grownFault = (point: Point): DiscFault => ({
  reason: `the crack has grown from the front at ${formatPoint(point, 3)}`,
  remedy: 'In 3D only the fronts of the mesh are followed',
  isUsual: true,
});
