// The nodes around a front in 3D, and those of them that the domain integrals must keep clear of.
import { max, mean } from 'd3-array';
import { boundingBox } from '../../meshes/geometry.ts';
import { indicesWhere, nodeCount, nodesOf, pointAt } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { difference, dot } from '../../meshes/points.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import type { CellMaterials } from '../model/materials.ts';
import { AXES, type Axis, type Model } from '../model/model.ts';
import type { Frame } from '../observers/releases.ts';
import { loadsAndSupports, otherMaterials, type Foreigner } from './foreigners.ts';
import type { Front } from './front.ts';
import { ROOMY } from './intensity.ts';
import { leastRadius, STRAY } from './j-faults.ts';
import { PARALLEL } from './outline.ts';

/** A node as the front sees it. */
interface Seen {
  readonly place: number;
  readonly frame: Frame;
  readonly ahead: number;
  readonly above: number;
  readonly gap: number;
}

/** The cosine within which a facet is square to a direction. */
const SQUARE = 0.98;

export class Tube {
  readonly nodes: Int32Array;
  /** Across the front, at each of its stops. Cells are often longer along it. */
  readonly cellSizes: number[];
  /** At the front's first end and its last: the plane of symmetry that it ends on, if it does. */
  readonly endPlanes: (Axis | undefined)[];
  private readonly known = new Map<number, Seen>();
  /** A bit for each axis along which a node is held at a value that is the same all over its group. */
  private readonly held: Uint8Array;

  constructor(
    private readonly model: Model,
    readonly front: Front,
  ) {
    const { mesh, length, conditions } = model;
    this.cellSizes = front.stops.map(({ node }) =>
      mean(cellsTouching(mesh, [node]), (cell) =>
        max(nodesOf(mesh.cells, cell), (corner) => this.seen(corner).gap),
      )!,
    );
    const radius = ROOMY * leastRadius(length, max(this.cellSizes)!).smallest;
    const { from, to } = boundingBox(Float64Array.from(front.stops.flatMap(({ point }) => point)));
    const piece = front.integral(() => 1) / front.pieces;
    this.nodes = indicesWhere(nodeCount(mesh), (node) => {
      const point = pointAt(mesh, node);
      const isNear = point.every((x, axis) => x > from[axis] - radius && x < to[axis] + radius);
      return isNear && front.nearest(point)[1] < radius + piece;
    });
    this.held = new Uint8Array(nodeCount(mesh));
    for (const { kind, group, axis, value } of conditions)
      if (kind === 'displacement' && !value.variesInSpace)
        for (const node of group.nodes) this.held[node] |= 1 << AXES.indexOf(axis);
    this.endPlanes = [0, front.pieces].map((end) =>
      front.isClosed
        ? undefined
        : AXES.find(
            (axis, index) =>
              Math.abs(front.tangents[end][index]) > SQUARE && this.isHeld(front.stops[end].node, axis),
          ),
    );
  }

  seen(node: number): Seen {
    let seen = this.known.get(node);
    if (!seen) {
      const point = pointAt(this.model.mesh, node);
      const place = this.front.placeOf(point);
      const frame = this.front.frameAt(place);
      const offset = difference(point, frame.point);
      seen = {
        place,
        frame,
        ahead: dot(offset, frame.direction),
        above: dot(offset, frame.normal),
        gap: Math.sqrt(dot(offset, offset)),
      };
      this.known.set(node, seen);
    }
    return seen;
  }

  /** Whether a node is on the plane of symmetry at one of the front's ends. */
  isOnEndPlane(node: number, axis?: Axis): boolean {
    const { front, model } = this;
    return this.endPlanes.some((own, end) => {
      if (!own || (axis && axis !== own) || !this.isHeld(node, own)) return false;
      const offset = difference(pointAt(model.mesh, node), front.stops[end * front.pieces].point);
      return Math.abs(offset[AXES.indexOf(own)]) < PARALLEL * this.cellSizes[0];
    });
  }

  foreigners(materials: CellMaterials, others: Front[]): Foreigner[] {
    const { model, nodes, front } = this;
    const isSymmetry = (axis: Axis, node: number): boolean =>
      this.isOnEndPlane(node, axis) || (axis === front.mirror && this.isOnLigament(node));
    const surface = surfaceOf(model.mesh);
    const isSound = (facet: number, node: number): boolean =>
      this.isFace(facet, node) || nodesOf(surface.facets, facet).every((corner) => this.isOnEndPlane(corner));
    const strays = nodes.filter((node) => !surface.facetsAt(node).every((facet) => isSound(facet, node)));
    return [
      ...loadsAndSupports(model, nodes, isSymmetry),
      ...otherMaterials({ model, materials }, nodes, front.stops[front.stops.length >> 1].node),
      ...others.flatMap(({ stops }) => stops.map(({ node }) => ({ what: 'another front', node }))),
      ...Array.from(strays, (node) => ({ what: "a boundary that is not the crack's flat face", node })),
    ];
  }

  private isHeld(node: number, axis: Axis): boolean {
    return (this.held[node] & (1 << AXES.indexOf(axis))) > 0;
  }

  private slackAt(node: number): number {
    return this.cellSizes[this.front.wrapped(Math.round(this.seen(node).place))] / 2;
  }

  private isOnLigament(node: number): boolean {
    const { ahead, above } = this.seen(node);
    return ahead > -this.slackAt(node) && Math.abs(above) < PARALLEL * this.slackAt(node);
  }

  /** Whether a facet lies, at this node, on the crack's faces or on the plane of symmetry ahead of them. */
  private isFace(facet: number, node: number): boolean {
    const { ahead, above, frame } = this.seen(node);
    const { mirror } = this.front;
    const slack = this.slackAt(node);
    if (Math.abs(dot(surfaceOf(this.model.mesh).normal(facet), frame.normal)) < 1 - STRAY ** 2) return false;
    if (ahead >= slack) return mirror !== undefined && this.isHeld(node, mirror) && this.isOnLigament(node);
    return Math.abs(above) < slack - STRAY * Math.min(ahead, 0);
  }
}
