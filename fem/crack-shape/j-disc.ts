// The disc over which J is taken: where the crack runs in it, and whether it is half of a symmetric body.
import { least } from 'd3-array';
import { indicesWhere, nodeCount, pointAt, type Point } from '../../meshes/mesh.ts';
import { along, centroid, difference, distance, dot, norm, unit } from '../../meshes/points.ts';
import { CRACKED } from '../model/resolution.ts';
import type { CrackedBody } from './ends.ts';
import { PARALLEL, seenFrom, type Edge } from './outline.ts';

/** The crack is looked for within 40° of straight behind the tip. */
const BEHIND = Math.cos((40 * Math.PI) / 180);

export class Disc {
  /** The tip, which in a half model is moved on to the symmetry line. */
  readonly centre: Point;
  /** Of growth. */
  readonly direction: Point;
  /** An edge of the symmetry line that the crack runs along. */
  readonly mirror?: Edge;
  readonly nodes: Int32Array;
  /** The boundary edges with a node in the disc. */
  readonly edges: Edge[];
  /** The node nearest to the tip, and the finest detail that can be told there. */
  readonly tipNode: number;
  readonly blur: number;

  constructor(
    private readonly body: CrackedBody,
    tip: Point,
    readonly radius: number,
  ) {
    const { points } = body.fields.mesh;
    const count = nodeCount(body.fields.mesh);
    const squared = (node: number, [x, y]: Point = tip): number =>
      (points[3 * node] - x) ** 2 + (points[3 * node + 1] - y) ** 2;
    this.tipNode = 0;
    for (let node = 1; node < count; node++) if (squared(node) < squared(this.tipNode)) this.tipNode = node;
    this.blur = body.band.thicknessAt(this.tipNode);
    this.centre = tip;
    const mirror = least(
      body.outline.edges.filter(({ mirrored }) => mirrored !== undefined),
      ({ from, to }) => Math.min(squared(from), squared(to)),
    );
    const near = this.awayFromCrack(3 * this.blur);
    const touches = mirror && Math.min(squared(mirror.from), squared(mirror.to)) < this.blur ** 2;
    // A notch's face leaves a symmetry line at up to a right angle; a crack that runs into one is not along it.
    const onSurface = body.outline.surface.has(this.tipNode);
    if (touches && (onSurface || Math.abs(dot(near, mirror.tangent)) > BEHIND)) {
      const origin = this.at(mirror.from);
      const towardsLigament = difference(centroid([origin, this.at(mirror.to)]), tip);
      const ahead = onSurface && squared(this.tipNode) === 0 ? towardsLigament : near;
      this.mirror = mirror;
      this.centre = along(origin, dot(difference(tip, origin), mirror.tangent), mirror.tangent);
      this.direction = along([0, 0, 0], dot(ahead, mirror.tangent) < 0 ? -1 : 1, mirror.tangent);
    } else {
      const reach = Math.max(radius, 3 * this.blur);
      const direction = this.awayFromCrack(reach, near);
      this.direction = squared(this.tipNode) === 0 ? this.alongFlanks(reach, direction) : direction;
    }
    this.nodes = indicesWhere(count, (node) => squared(node, this.centre) < radius ** 2);
    this.edges = body.outline.edges.filter(
      ({ from, to }) => Math.min(squared(from, this.centre), squared(to, this.centre)) < radius ** 2,
    );
  }

  at(node: number): Point {
    return pointAt(this.body.fields.mesh, node);
  }

  /** How far a point is ahead of the tip, and to its left. */
  local(point: Point): [ahead: number, left: number] {
    return seenFrom(this.centre, this.direction, point);
  }

  isOnMirror(node: number): boolean {
    return this.mirror !== undefined && Math.abs(this.local(this.at(node))[1]) <= PARALLEL * this.radius;
  }

  /** Of the whole body, so twice that of a half model. */
  integral(): number {
    const [[released]] = this.body.fields.releases.overDiscs(
      this.centre,
      this.direction,
      [this.radius],
      false,
    );
    return (this.mirror ? 2 : 1) * released;
  }

  /** A tip that is a node of the mesh ends a slit or a notch, and may be off its middle. The flanks give the direction. */
  private alongFlanks(reach: number, guess: Point): Point {
    let sum: Point = [0, 0, 0];
    for (const { from, to, tangent } of this.body.outline.edges) {
      const offset = difference(this.centre, centroid([this.at(from), this.at(to)]));
      const cosine = dot(tangent, guess);
      if (norm(offset) < reach && Math.min(Math.abs(cosine), dot(unit(offset), guess)) > BEHIND)
        sum = along(sum, Math.sign(cosine), difference(this.at(to), this.at(from)));
    }
    return norm(sum) > 0 ? unit(sum) : guess;
  }

  /** From the middle of the faces and the broken band within reach to the tip; given a guess, of those behind it. */
  private awayFromCrack(reach: number, guess?: Point): Point {
    const { outline, trace, band, fields } = this.body;
    let sum: Point = [0, 0, 0];
    const add = (point: Point, weight: number): void => {
      const offset = difference(this.centre, point);
      if (distance(point, this.centre) < reach && (!guess || dot(unit(offset), guess) > BEHIND))
        sum = along(sum, weight, offset);
    };
    for (const { from, to, mirrored } of outline.edges) {
      const isMouth = fields.damage[from] > CRACKED && fields.damage[to] > CRACKED;
      const ends = [this.at(from), this.at(to)];
      if (mirrored === undefined && !isMouth) add(centroid(ends), distance(ends[0], ends[1]));
    }
    for (const node of trace.broken) add(this.at(node), band.thicknessAt(node) / 2);
    return guess && dot(sum, guess) <= 0 ? guess : unit(sum);
  }
}
