import { isSimplex, SHAPES } from './shapes.ts';

/** Cells of any shapes. Cell c has the nodes from nodes[start[c]] up to nodes[start[c + 1]]. */
export interface CellList {
  readonly shapes: Uint8Array;
  readonly start: Int32Array;
  readonly nodes: Int32Array;
}

export interface Group {
  readonly nodes: Int32Array;
  readonly cells: Int32Array;
  /** Without a list of its own, a group has the boundary facets that its nodes span: see `facetsOf`. */
  readonly facets?: CellList;
  /** The nodes that a file gave the group but that are in no cell: how many, and the place of one. */
  readonly lost?: { readonly count: number; readonly at: Point };
}

/** A mesh never changes. Its cells are positively oriented, and every node is in a cell. */
export interface Mesh {
  readonly dimension: 2 | 3;
  /** x, y and z of each node, in 2D too. */
  readonly points: Float64Array;
  readonly cells: CellList;
  readonly groups: ReadonlyMap<string, Group>;
}

export type Point = [x: number, y: number, z: number];

/** A mesh that cannot be used. The message gives the cause and the fix. */
export class MeshError extends Error {
  override readonly name = 'MeshError';

  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export const nodeCount = (mesh: Mesh): number => mesh.points.length / 3;
export const cellCount = (mesh: Mesh): number => mesh.cells.shapes.length;

/** What a mesh's memory depends on, known for a generated one before it is made. */
export interface MeshCounts {
  readonly nodes: number;
  readonly cells: number;
  /** How many cells have each shape, by its number. Without it, all are simplices. */
  readonly byShape?: readonly number[];
}

export function meshCounts(mesh: Mesh): MeshCounts {
  const { shapes } = mesh.cells;
  const byShape = SHAPES.map(() => 0);
  for (let cell = 0; cell < shapes.length; cell++) byShape[shapes[cell]]++;
  return { nodes: nodeCount(mesh), cells: shapes.length, byShape };
}

export function allSimplices({ shapes }: CellList): boolean {
  return SHAPES.every((_, shape) => isSimplex(shape) || !shapes.includes(shape));
}

export function pointAt({ points }: Mesh, node: number): Point {
  return [points[3 * node], points[3 * node + 1], points[3 * node + 2]];
}

export function scaledMesh(mesh: Mesh, scale: number): Mesh {
  const groups = new Map(mesh.groups);
  for (const [name, group] of groups) {
    const { lost } = group;
    if (lost) groups.set(name, { ...group, lost: { ...lost, at: lost.at.map((x) => x * scale) as Point } });
  }
  return { ...mesh, groups, points: mesh.points.map((coordinate) => coordinate * scale) };
}

export function nodesOf({ start, nodes }: CellList, cell: number): Int32Array {
  return nodes.subarray(start[cell], start[cell + 1]);
}

/** The indices below `count` that pass the test. */
export function indicesWhere(count: number, test: (index: number) => boolean): Int32Array {
  const found = new Int32Array(count);
  let length = 0;
  for (let index = 0; index < count; index++) if (test(index)) found[length++] = index;
  return found.slice(0, length);
}

export class CellListBuilder {
  private readonly shapes: number[] = [];
  private readonly start: number[] = [0];
  private readonly nodes: number[] = [];

  add(shape: number, nodes: ArrayLike<number>): void {
    for (let local = 0; local < nodes.length; local++) this.nodes.push(nodes[local]);
    this.shapes.push(shape);
    this.start.push(this.nodes.length);
  }

  build(): CellList {
    return {
      shapes: new Uint8Array(this.shapes),
      start: new Int32Array(this.start),
      nodes: new Int32Array(this.nodes),
    };
  }
}

export function selectCells(list: CellList, cells: Iterable<number>): CellList {
  const chosen = cells instanceof Int32Array ? cells : Int32Array.from(cells);
  const shapes = new Uint8Array(chosen.length);
  const start = new Int32Array(chosen.length + 1);
  for (let index = 0; index < chosen.length; index++) {
    const cell = chosen[index];
    shapes[index] = list.shapes[cell];
    start[index + 1] = start[index] + list.start[cell + 1] - list.start[cell];
  }
  const nodes = new Int32Array(start[chosen.length]);
  for (let index = 0; index < chosen.length; index++) {
    const shift = list.start[chosen[index]] - start[index];
    for (let at = start[index]; at < start[index + 1]; at++) nodes[at] = list.nodes[at + shift];
  }
  return { shapes, start, nodes };
}
