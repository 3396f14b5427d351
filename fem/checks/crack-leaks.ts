// Where load can still cross a band of broken nodes.
import { connectedPieces } from '../../meshes/facets.ts';
import { cellCount, indicesWhere, nodeCount, nodesOf, type Mesh } from '../../meshes/mesh.ts';
import { cellsAroundNodes, cellsTouching } from '../../meshes/node-graph.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import { crackNodes } from '../model/cracks.ts';
import type { Model } from '../model/model.ts';
import { CRACKED } from '../model/resolution.ts';

interface Leak {
  readonly node: number;
  /** How many nodes are broken in all. */
  readonly broken: number;
  readonly cutsNothing: boolean;
}

/** A cell with this much damage at every node is cut. A resolved profile has more beside its crest. */
export const CUT = 0.5;
/** The ragged flank of a sound band has some broken nodes, and some cut cells, that stand apart. */
const STRAY = 0.2;

/** Broken nodes on a free surface, such as a notch's faces, have nothing to cut. */
function isOnBrokenFace({ mesh }: Model, node: number, damage: Float64Array, held: Set<number>): boolean {
  const surface = surfaceOf(mesh);
  return surface.facetsAt(node).some((facet) => {
    const nodes = nodesOf(surface.facets, facet);
    return nodes.every((each) => damage[each] > CRACKED) && !nodes.every((each) => held.has(each));
  });
}

/** A node at which two sizeable stretches of cut cells come close, with sound material between them. */
function bridgeIn(mesh: Mesh, isSound: Uint8Array, near: Int32Array): number | undefined {
  const { count, pieceOf } = connectedPieces(mesh, isSound);
  if (count < 2) return undefined;
  const sizes = new Int32Array(count);
  const pieceAt = new Int32Array(nodeCount(mesh)).fill(-1);
  for (const cell of near) if (!isSound[cell]) sizes[pieceOf[cell]]++;
  const sizeAt = (node: number): number => sizes[pieceAt[node]] ?? 0;
  for (const cell of near) {
    for (const node of isSound[cell] ? [] : nodesOf(mesh.cells, cell))
      if (sizes[pieceOf[cell]] > sizeAt(node)) pieceAt[node] = pieceOf[cell];
  }
  for (const cell of near) {
    const nodes = nodesOf(mesh.cells, cell);
    const larger = nodes.reduce((best, node) => (sizeAt(node) > sizeAt(best) ? node : best));
    const others = [pieceOf[cell], ...Array.from(nodes, (node) => pieceAt[node])];
    if (
      others.some((piece) => piece !== pieceAt[larger] && sizes[piece] > Math.max(1, STRAY * sizeAt(larger)))
    )
      return larger;
  }
  return undefined;
}

/** It adds the drawn cracks to the `damage`, since they may close a gap. */
export function findLeak(model: Model, damage: Float64Array): Leak | undefined {
  const { mesh, conditions } = model;
  const broken = indicesWhere(damage.length, (node) => damage[node] > CRACKED);
  // One broken node is a flaw to start a crack from.
  if (broken.length < 2) return undefined;
  for (const node of crackNodes(model).flat()) damage[node] = 1;
  const near = cellsTouching(mesh, broken);
  const isSound = new Uint8Array(cellCount(mesh)).fill(1);
  for (const cell of near)
    isSound[cell] = Number(nodesOf(mesh.cells, cell).some((node) => damage[node] < CUT));
  const { start, cells } = cellsAroundNodes(mesh.cells, damage.length);
  const held = new Set(
    conditions.flatMap(({ kind, group }) => (kind === 'displacement' ? [...group.nodes] : [])),
  );
  const loose = broken.filter(
    (node) =>
      cells.subarray(start[node], start[node + 1]).every((cell) => isSound[cell]) &&
      !isOnBrokenFace(model, node, damage, held),
  );
  const node =
    loose.length > STRAY * broken.length ? loose[loose.length >> 1] : bridgeIn(mesh, isSound, near);
  return node === undefined
    ? undefined
    : { node, broken: broken.length, cutsNothing: loose.length === broken.length };
}
