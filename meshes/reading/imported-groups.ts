import { isOnBoundary } from '../facets.ts';
import {
  cellCount,
  CellListBuilder,
  nodeCount,
  nodesOf,
  type CellList,
  type Group,
  type Mesh,
} from '../mesh.ts';
import { SHAPES } from '../shapes.ts';

export interface ImportedSets {
  /** The elements of each named set, of any dimension. */
  readonly sets: ReadonlyMap<string, readonly number[]>;
  /**
   * For the sets that have nodes of their own. Such a group takes no nodes from its cells; and unless it has
   * facets too, its facets are those of the boundary between its nodes.
   */
  readonly nodeSets?: ReadonlyMap<string, readonly number[]>;
  /** For some sets, the elements whose faces on the boundary belong to them. */
  readonly exteriors?: ReadonlyMap<string, readonly number[]>;
}

/** How a file's nodes and elements stand in its mesh. Those that are not in it have the number −1. */
interface Renumbering {
  /** With the mesh's node numbers. */
  readonly elements: CellList;
  readonly nodeOf: Int32Array;
  readonly cellOf: Int32Array;
}

/** Gathers distinct numbers below a bound, set after set, in a time that does not depend on the bound. */
class Distinct {
  private readonly seen: Uint8Array;
  private found: number[] = [];

  constructor(bound: number) {
    this.seen = new Uint8Array(bound);
  }

  add(value: number): void {
    if (value < 0 || this.seen[value]) return;
    this.seen[value] = 1;
    this.found.push(value);
  }

  take(): Int32Array {
    const values = new Int32Array(this.found).sort();
    for (const value of values) this.seen[value] = 0;
    this.found = [];
    return values;
  }
}

/** Each facet once, however many stacked elements name it, or a load would act on it twice. */
function facetsOfSet(
  mesh: Mesh,
  members: readonly number[],
  exterior: readonly number[],
  { elements, cellOf }: Renumbering,
): CellList {
  const facets = new CellListBuilder();
  const known = new Set<string>();
  const add = (shape: number, nodes: Int32Array): void => {
    const sorted = nodes.toSorted();
    if (sorted[0] < 0 || sorted.some((node, place) => node === sorted[place + 1])) return;
    const key = sorted.join();
    if (!known.has(key)) facets.add(shape, nodes);
    known.add(key);
  };
  for (const element of members) {
    const shape = elements.shapes[element];
    if (SHAPES[shape].dimension === mesh.dimension - 1) add(shape, nodesOf(elements, element));
  }
  for (const cell of exterior.map((element) => cellOf[element]).filter((cell) => cell >= 0)) {
    const corners = nodesOf(mesh.cells, cell);
    SHAPES[mesh.cells.shapes[cell]].facets.forEach(({ shape, nodes }, facet) => {
      if (isOnBoundary(mesh, cell, facet))
        add(
          shape,
          Int32Array.from(nodes, (corner) => corners[corner]),
        );
    });
  }
  return facets.build();
}

/** The sets, and what of the file they refer to. */
interface Members extends ImportedSets {
  readonly points: Float64Array;
  readonly elements: CellList;
  readonly higherOrder?: boolean;
}

/** The nodes of a set that are in no cell, by their numbers in the file. */
function lostNodes(imported: Members, name: string, nodeOf: Int32Array): Set<number> {
  const { elements, sets, nodeSets, higherOrder } = imported;
  const lost = new Set<number>();
  // A deck's node set lists mid-side nodes too, which are left out on purpose.
  for (const node of higherOrder ? [] : (nodeSets?.get(name) ?? [])) if (nodeOf[node] < 0) lost.add(node);
  for (const element of sets.get(name)!)
    for (const node of nodesOf(elements, element)) if (nodeOf[node] < 0) lost.add(node);
  return lost;
}

export function importGroups(mesh: Mesh, imported: Members, renumbering: Renumbering): Map<string, Group> {
  const { sets, nodeSets, exteriors, points } = imported;
  const { elements, nodeOf, cellOf } = renumbering;
  const [nodes, cells] = [new Distinct(nodeCount(mesh)), new Distinct(cellCount(mesh))];
  const groups = new Map<string, Group>();
  for (const [name, members] of sets) {
    const listed = nodeSets?.get(name);
    const facets = facetsOfSet(mesh, members, exteriors?.get(name) ?? [], renumbering);
    for (const node of facets.nodes) nodes.add(node);
    for (const node of listed ?? []) nodes.add(nodeOf[node]);
    for (const element of members) {
      cells.add(cellOf[element]);
      if (listed) continue;
      for (let at = elements.start[element]; at < elements.start[element + 1]; at++)
        nodes.add(elements.nodes[at]);
    }
    const implied = listed && facets.shapes.length === 0;
    const group = { nodes: nodes.take(), cells: cells.take(), ...(!implied && { facets }) };
    // A set of all nodes, or of cells, takes in reference points and beams that were never part of the body.
    const isBulk = group.cells.length > 0 || group.nodes.length === nodeCount(mesh);
    const lost = isBulk ? [] : [...lostNodes(imported, name, nodeOf)];
    const [x, y, z] = points.subarray(3 * (lost.at(-1) ?? 0));
    groups.set(name, lost.length > 0 ? { ...group, lost: { count: lost.length, at: [x, y, z] } } : group);
  }
  return groups;
}
