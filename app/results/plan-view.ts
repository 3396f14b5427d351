// Cracks and bodies as lines in a plane, to be laid over each other. A solid is cut through its middle.
import { least, maxIndex, range } from 'd3-array';
import { AXES } from '../../fem/model/model.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { boundingBox } from '../../meshes/geometry.ts';
import { nodesOf, pointAt, type CellList, type Mesh, type Point } from '../../meshes/mesh.ts';
import { along, cross, difference } from '../../meshes/points.ts';
import { cutIntoSimplices } from '../../meshes/simplices.ts';
import type { XY } from './load-curve.ts';
import type { CrackMiddle } from './stored-crack.ts';

const cornersOf = (mesh: Mesh, list: CellList): Point[][] =>
  range(list.shapes.length).map((cell) => Array.from(nodesOf(list, cell), (node) => pointAt(mesh, node)));

/** The axis that a surface faces most. */
function facing(surface: Mesh): number {
  const normals = cornersOf(surface, surface.cells).map(([a, b, c]) =>
    cross(difference(b, a), difference(c, a)),
  );
  return maxIndex(range(3), (axis) => normals.reduce((sum, normal) => sum + Math.abs(normal[axis]), 0));
}

export class PlanView {
  /** The names of the axes across and up. */
  readonly axes: string[];
  /** Where a solid is cut. */
  readonly cut?: { axis: string; at: number };
  readonly outline: XY[][];
  private readonly normal: number = 2;

  /** A solid is cut across its thinnest direction, unless the crack faces that way. */
  constructor(body?: Mesh, surface?: Mesh) {
    const cracked = surface?.points.length ? surface : undefined;
    if (body?.dimension === 3 || cracked) {
      const { from, to } = boundingBox((body ?? cracked!).points);
      const faced = cracked && facing(cracked);
      const choices = [2, 1, 0].filter((axis) => axis !== faced);
      this.normal = least(choices, (axis) => to[axis] - from[axis])!;
      const extent = boundingBox((cracked ?? body!).points);
      const [low, high] = [extent.from[this.normal], extent.to[this.normal]];
      const middle = (from[this.normal] + to[this.normal]) / 2;
      this.cut = { axis: AXES[this.normal], at: low < middle && middle < high ? middle : (low + high) / 2 };
    }
    this.axes = AXES.filter((_, axis) => axis !== this.normal);
    this.outline = body ? this.trace(body, cutIntoSimplices(boundaryFacets(body))) : [];
  }

  readonly project = (point: Point): XY => point.filter((_, axis) => axis !== this.normal) as XY;

  crack({ lines = [], surface }: CrackMiddle): XY[][] {
    return surface ? this.trace(surface, surface.cells) : lines.map((line) => line.map(this.project));
  }

  /** Edges as they are, or where triangles meet the cut. */
  private trace(mesh: Mesh, list: CellList): XY[][] {
    return cornersOf(mesh, list)
      .map((corners) => (mesh.dimension === 3 ? this.slice(corners) : corners).map(this.project))
      .filter(({ length }) => length > 0);
  }

  private slice(corners: Point[]): Point[] {
    const height = (point: Point): number => point[this.normal] - (this.cut?.at ?? 0);
    return corners.flatMap((from, index) => {
      const to = corners[(index + 1) % corners.length];
      if (height(from) < 0 === height(to) < 0) return [];
      return [along(from, height(from) / (height(from) - height(to)), difference(to, from))];
    });
  }
}
