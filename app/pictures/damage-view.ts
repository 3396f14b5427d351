import { interpolateRdYlBu } from 'd3-scale-chromatic';
import { CRACKED } from '../../fem/model/resolution.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { boundingBox } from '../../meshes/geometry.ts';
import { selectCells, type CellList, type Mesh, type Point } from '../../meshes/mesh.ts';
import { cellsAbove } from '../../meshes/node-graph.ts';
import { cutIntoSimplices } from '../../meshes/simplices.ts';
import { Raster, twiceArea, type Vertex } from './raster.ts';

const COLOURS = Array.from({ length: 256 }, (_, k) =>
  interpolateRdYlBu(0.92 * (1 - k / 255))
    .match(/\d+/g)!
    .map(Number),
);

/** Red, green and blue: blue for sound material, through yellow, to red for broken. */
export function damageColour(damage: number): number[] {
  return COLOURS[Math.round(255 * Math.min(Math.max(damage, 0), 1))];
}

/** The screen's right, up and towards-the-eye directions. */
function screenAxes(dimension: number): Point[] {
  const [turn, tilt] = dimension === 2 ? [0, 0] : [-0.6, 0.45];
  const [sin, cos] = [Math.sin(turn), Math.cos(turn)];
  return [
    [cos, 0, -sin],
    [-sin * Math.sin(tilt), Math.cos(tilt), -cos * Math.sin(tilt)],
    [sin * Math.cos(tilt), Math.sin(tilt), cos * Math.cos(tilt)],
  ];
}

/**
 * Draws the damage on a mesh, fitted into so many pixels. A 3D body is seen from above and to one side,
 * with its near walls left out so that the crack inside shows.
 */
export class DamageView {
  readonly width: number;
  readonly height: number;
  readonly axes: Point[];
  /** The triangles of a 2D mesh, or of a 3D one's surface. */
  private readonly surface: CellList;
  /** Each node's column, row and nearness. */
  private readonly screen: Float64Array;

  constructor(
    readonly mesh: Mesh,
    maxWidth: number,
    maxHeight: number,
  ) {
    const { points } = mesh;
    this.axes = screenAxes(mesh.dimension);
    this.surface = cutIntoSimplices(mesh.dimension === 2 ? mesh.cells : boundaryFacets(mesh));
    const screen = new Float64Array(points.length);
    this.axes.forEach(([x, y, z], axis) => {
      for (let at = 0; at < points.length; at += 3)
        screen[at + axis] = x * points[at] + y * points[at + 1] + z * points[at + 2];
    });
    const { from, to } = boundingBox(screen);
    const scale = Math.min(maxWidth / (to[0] - from[0]), maxHeight / (to[1] - from[1]));
    for (let at = 0; at < screen.length; at += 3) {
      screen[at] = scale * (screen[at] - from[0]);
      screen[at + 1] = scale * (to[1] - screen[at + 1]);
      screen[at + 2] = scale * (screen[at + 2] - from[2]);
    }
    this.screen = screen;
    this.width = Math.max(1, Math.round(scale * (to[0] - from[0])));
    this.height = Math.max(1, Math.round(scale * (to[1] - from[1])));
  }

  vertex(node: number, value: number = 0): Vertex {
    return [this.screen[3 * node], this.screen[3 * node + 1], this.screen[3 * node + 2], value];
  }

  /** An `opaque` 3D body shows its near walls, for a field that is greatest on them. */
  draw(damage: Float64Array, opaque: boolean = false): Raster {
    const solid = this.mesh.dimension === 3;
    const raster = new Raster(this.width, this.height, solid);
    const { nodes } = this.surface;
    const corner = (index: number): Vertex => this.vertex(nodes[index], damage[nodes[index]]);
    for (let first = 0; first < nodes.length; first += 3) {
      const a = corner(first), b = corner(first + 1), c = corner(first + 2); // prettier-ignore
      if (!solid) raster.fill(a, b, c);
      else if (twiceArea(a, b, c) > 0 !== opaque) raster.fill(a, b, c, lighting(a, b, c));
    }
    if (solid && !opaque) this.drawCrack(raster, damage);
    return raster;
  }

  /** Marching tetrahedra: the level surface cuts the edges between broken and sound nodes. */
  private drawCrack(raster: Raster, damage: Float64Array): void {
    const cracked = selectCells(this.mesh.cells, cellsAbove(this.mesh, damage, CRACKED));
    const { shapes, start, nodes } = cutIntoSimplices(cracked);
    const cut = (inside: number, outside: number): Vertex => {
      const part = (damage[inside] - CRACKED) / (damage[inside] - damage[outside]);
      const point = this.vertex(inside, CRACKED);
      for (let k = 0; k < 3; k++) point[k] += part * (this.screen[3 * outside + k] - point[k]);
      return point;
    };
    for (const cell of shapes.keys()) {
      const strip: Vertex[] = [];
      for (let a = start[cell]; a < start[cell + 1]; a++) {
        for (let b = start[cell]; b < start[cell + 1]; b++) {
          if (damage[nodes[a]] > CRACKED && damage[nodes[b]] <= CRACKED) strip.push(cut(nodes[a], nodes[b]));
        }
      }
      for (let k = 2; k < strip.length; k++) {
        raster.fill(strip[k - 2], strip[k - 1], strip[k], lighting(strip[k - 2], strip[k - 1], strip[k]));
      }
    }
  }
}

export function unitNormal(a: Vertex, b: Vertex, c: Vertex): number[] {
  const x = (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]);
  const y = (b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2]);
  const z = twiceArea(a, b, c);
  const length = Math.sqrt(x * x + y * y + z * z);
  return [x / length, y / length, z / length];
}

/** A lamp above and behind the eye lights both sides of a triangle. */
function lighting(a: Vertex, b: Vertex, c: Vertex): number {
  const [, down, near] = unitNormal(a, b, c);
  return 0.72 + 0.28 * Math.abs(0.6 * near - 0.8 * down);
}
