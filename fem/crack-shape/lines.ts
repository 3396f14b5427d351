// The centre lines of the broken band in 2D: its longest path, and then each branch back to what is traced.
import TinyQueue from 'tinyqueue';
import { indicesWhere, nodeCount, pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { cellsAroundNodes } from '../../meshes/node-graph.ts';
import { along, centroid, difference, distance, dot, unit } from '../../meshes/points.ts';
import { CRACKED, crackedCellSize } from '../resolution.ts';

export interface CrackLine {
  readonly points: Point[];
  /** The nodes at its first and last points. A branch starts on another line, and has only the last. */
  readonly ends: { node: number; point: Point }[];
}

interface Reach {
  readonly distance: number;
  readonly from: number;
}

class Band {
  private readonly neighbours = new Map<number, number[]>();

  constructor(
    private readonly mesh: Mesh,
    damage: Float64Array,
    readonly width: number,
  ) {
    const { start, cells } = cellsAroundNodes(mesh.cells, nodeCount(mesh));
    for (const node of indicesWhere(damage.length, (each) => damage[each] > CRACKED)) {
      const around: number[] = [];
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        for (let at = mesh.cells.start[cells[slot]]; at < mesh.cells.start[cells[slot] + 1]; at++) {
          const other = mesh.cells.nodes[at];
          if (other !== node && damage[other] > CRACKED && !around.includes(other)) around.push(other);
        }
      }
      this.neighbours.set(node, around);
    }
  }

  get nodes(): Iterable<number> {
    return this.neighbours.keys();
  }

  /** Dijkstra's distances from the sources, as improvements to those already in `reached`. */
  spread(
    sources: number[],
    reached: Map<number, Reach> = new Map(),
    limit: number = Infinity,
  ): Map<number, Reach> {
    const { points } = this.mesh;
    const queue = new TinyQueue(
      sources.map((node) => ({ node, distance: 0, from: -1 })),
      (a, b) => a.distance - b.distance,
    );
    for (let next = queue.pop(); next && next.distance <= limit; next = queue.pop()) {
      const { node } = next;
      if (next.distance >= (reached.get(node)?.distance ?? Infinity)) continue;
      reached.set(node, next);
      for (const other of this.neighbours.get(node)!) {
        const step = Math.hypot(
          points[3 * other] - points[3 * node],
          points[3 * other + 1] - points[3 * node + 1],
        );
        if (next.distance + step < (reached.get(other)?.distance ?? Infinity))
          queue.push({ node: other, distance: next.distance + step, from: node });
      }
    }
    return reached;
  }

  /** Thins a path of nodes, and moves it to the middle of the band. Its ends move only sideways. */
  centre(path: number[], isBranch: boolean): CrackLine {
    const at = (node: number): Point => pointAt(this.mesh, node);
    const kept = [path[0]];
    for (const node of path) if (distance(at(node), at(kept.at(-1)!)) >= this.width / 2) kept.push(node);
    kept[Math.max(1, kept.length - 1)] = path.at(-1)!;
    const centres = kept.map((node) =>
      centroid([...this.spread([node], new Map(), this.width).keys()].map(at)),
    );
    const last = kept.length - 1;
    const points = [...centres];
    const ends = [
      [0, Math.min(2, last)],
      [last, Math.max(0, last - 2)],
    ]
      .slice(Number(isBranch))
      .map(([end, inner]) => {
        const node = kept[end];
        const tangent = unit(difference(centres[end], centres[inner]));
        points[end] =
          last > 1
            ? along(centres[end], dot(difference(at(node), centres[end]), tangent), tangent)
            : at(node);
        return { node, point: points[end] };
      });
    return { points, ends };
  }
}

function farthest(reached: Map<number, Reach>): number {
  let [found, longest] = [-1, -1];
  for (const [node, reach] of reached)
    if (reach.distance > longest) [found, longest] = [node, reach.distance];
  return found;
}

function pathTo(end: number, reached: Map<number, Reach>): number[] {
  const path: number[] = [];
  for (let node = end; node >= 0; node = reached.get(node)!.from) path.push(node);
  return path.reverse();
}

export function crackLines(mesh: Mesh, damage: Float64Array, length: number): CrackLine[] {
  const band = new Band(mesh, damage, Math.max(length, 3 * crackedCellSize(mesh, damage)));
  const remaining = new Set(band.nodes);
  const lines: CrackLine[] = [];
  for (const seed of remaining) {
    const reached = band.spread([farthest(band.spread([seed]))]);
    for (const node of reached.keys()) remaining.delete(node);
    for (let isBranch = false; ; isBranch = true) {
      const end = farthest(reached);
      if (isBranch && reached.get(end)!.distance <= 2 * band.width) break;
      const path = pathTo(end, reached);
      lines.push(band.centre(path, isBranch));
      band.spread(path, reached);
    }
  }
  return lines;
}
