// The broken band in 2D, cut across into slices: the level sets of the distance along it, as in a Reeb graph.
import { greatest } from 'd3-array';
import type { Mesh, Point } from '../../meshes/mesh.ts';
import { cellsAroundNodes } from '../../meshes/node-graph.ts';

export interface Slice {
  readonly nodes: number[];
  readonly centre: Point;
  /** Along the band. No finer detail of the crack can be told here. */
  readonly thickness: number;
  /** Across the band, from the scatter of its nodes. */
  readonly width: number;
  /** How many slices lie between this and the first of its crack. */
  readonly level: number;
  readonly neighbours: Slice[];
}

/** In longest edges. A thinner slice would fall apart. It is irregular so that no node of a grid lies on a cut. */
const THICKNESS = 1.5137;
const [SOUND, BROKEN, GATHERED, SLICED] = [0, 1, 2, 3];

/** It visits only broken nodes, and keeps what it has learnt of them. */
export class Band {
  private readonly neighbours = new Map<number, number[]>();
  private readonly thicknesses: Float64Array;
  private readonly depths: Float64Array;
  private readonly states: Uint8Array;
  private readonly sliceOf: Int32Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly length: number,
  ) {
    const nodes = mesh.points.length / 3;
    this.thicknesses = new Float64Array(nodes);
    this.depths = new Float64Array(nodes);
    this.states = new Uint8Array(nodes);
    this.sliceOf = new Int32Array(nodes);
  }

  /** The slices of each separate crack, by rising level. */
  cut(broken: readonly number[]): Slice[][] {
    this.states.fill(SOUND);
    for (const node of broken) this.states[node] = BROKEN;
    const cracks: Slice[][] = [];
    for (const seed of broken) {
      if (this.states[seed] !== BROKEN) continue;
      const nodes = this.gather(seed);
      this.measureFrom(this.outermost(nodes));
      cracks.push(this.slice(nodes));
    }
    return cracks;
  }

  /** That of a slice through this node. */
  thicknessAt(node: number): number {
    this.around(node);
    return this.thicknesses[node];
  }

  private around(node: number): number[] {
    return this.neighbours.get(node) ?? this.meet(node);
  }

  private meet(node: number): number[] {
    const { start, nodes } = this.mesh.cells;
    const incidence = cellsAroundNodes(this.mesh.cells, this.states.length);
    const around: number[] = [];
    let longest = 0;
    for (let slot = incidence.start[node]; slot < incidence.start[node + 1]; slot++) {
      const cell = incidence.cells[slot];
      for (let at = start[cell]; at < start[cell + 1]; at++) {
        if (nodes[at] === node || around.includes(nodes[at])) continue;
        around.push(nodes[at]);
        longest = Math.max(longest, this.gap(node, nodes[at]));
      }
    }
    this.thicknesses[node] = THICKNESS * Math.max(longest, this.length / 3);
    this.neighbours.set(node, around);
    return around;
  }

  private gap(a: number, b: number): number {
    const { points } = this.mesh;
    return Math.sqrt((points[3 * a] - points[3 * b]) ** 2 + (points[3 * a + 1] - points[3 * b + 1]) ** 2);
  }

  private squaredGap(node: number, point: Point): number {
    const { points } = this.mesh;
    return (points[3 * node] - point[0]) ** 2 + (points[3 * node + 1] - point[1]) ** 2;
  }

  private gather(seed: number): number[] {
    const { states, depths } = this;
    const nodes = [seed];
    states[seed] = GATHERED;
    for (let next = 0; next < nodes.length; next++) {
      depths[nodes[next]] = Infinity;
      const around = this.around(nodes[next]);
      for (let at = 0; at < around.length; at++) {
        if (states[around[at]] !== BROKEN) continue;
        states[around[at]] = GATHERED;
        nodes.push(around[at]);
      }
    }
    return nodes;
  }

  private centreOf(nodes: number[]): Point {
    const { points } = this.mesh;
    let x = 0;
    let y = 0;
    for (let at = 0; at < nodes.length; at++) {
      x += points[3 * nodes[at]];
      y += points[3 * nodes[at] + 1];
    }
    return [x / nodes.length, y / nodes.length, 0];
  }

  /** A start that does not depend on how the nodes are numbered, or the body is turned. */
  private outermost(nodes: number[]): number {
    const centre = this.centreOf(nodes);
    return greatest(nodes, (node) => this.squaredGap(node, centre))!;
  }

  /** The shortest distances, in thicknesses. Steps are alike in that unit, so a plain queue seldom repeats a node. */
  private measureFrom(first: number): void {
    const { states, depths, thicknesses } = this;
    const [queue, queuedAt] = [[first], [0]];
    depths[first] = 0;
    for (let next = 0; next < queue.length; next++) {
      const node = queue[next];
      if (queuedAt[next] > depths[node]) continue;
      const around = this.around(node);
      for (let at = 0; at < around.length; at++) {
        const other = around[at];
        if (states[other] !== GATHERED || depths[other] <= depths[node]) continue;
        const depth = depths[node] + (2 * this.gap(node, other)) / (thicknesses[node] + thicknesses[other]);
        if (depth >= depths[other] - 1e-9) continue;
        depths[other] = depth;
        queue.push(other);
        queuedAt.push(depth);
      }
    }
  }

  private slice(crack: number[]): Slice[] {
    const { states, depths, sliceOf } = this;
    const slices: Slice[] = [];
    for (const seed of crack) {
      if (states[seed] === SLICED) continue;
      const level = Math.floor(depths[seed]);
      const nodes = [seed];
      const neighbours: Slice[] = [];
      let thickness = 0;
      states[seed] = SLICED;
      for (let next = 0; next < nodes.length; next++) {
        thickness += this.thicknesses[nodes[next]];
        sliceOf[nodes[next]] = slices.length;
        const around = this.around(nodes[next]);
        for (let at = 0; at < around.length; at++) {
          const other = around[at];
          if (states[other] === SOUND) continue;
          if (Math.floor(depths[other]) === level) {
            if (states[other] === GATHERED) nodes.push(other);
            states[other] = SLICED;
          } else if (states[other] === SLICED && !neighbours.includes(slices[sliceOf[other]])) {
            neighbours.push(slices[sliceOf[other]]);
          }
        }
      }
      thickness /= nodes.length;
      const centre = this.centreOf(nodes);
      // The mean square of the distances from the middle of a rectangle is (width² + thickness²)/12.
      const spread = nodes.reduce((sum, node) => sum + this.squaredGap(node, centre), 0) / nodes.length;
      const width = Math.sqrt(Math.max(0, 12 * spread - thickness ** 2));
      const slice = { nodes, centre, thickness, width, level, neighbours };
      for (const other of neighbours) other.neighbours.push(slice);
      slices.push(slice);
    }
    return slices.sort((a, b) => a.level - b.level);
  }
}
