import { connectedPieces } from '../../meshes/facets.ts';
import { formatPoint } from '../../meshes/geometry.ts';
import {
  cellCount,
  indicesWhere,
  nodeCount,
  nodesOf,
  pointAt,
  type Mesh,
  type Point,
} from '../../meshes/mesh.ts';
import { cellsAroundNodes, cellsTouching } from '../../meshes/node-graph.ts';
import { along, difference } from '../../meshes/points.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import type { Warn } from '../../meshes/warn.ts';
import { crackNodes } from '../cracks.ts';
import type { Model } from '../model.ts';
import { CRACKED } from '../resolution.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';

/** A cell with this much damage at every node is cut. A resolved profile has more beside its crest. */
const CUT = 0.5;
/** The expression is tried at so many points of each cell, and at no more than so many in all. */
const TRIALS_PER_CELL = 16;
const TRIALS = 30_000;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** The ragged flank of a sound band has some broken nodes, and some cut cells, that stand apart. */
const STRAY = 0.2;
const FIX =
  'Draw the crack under cracks, which breaks one layer of cells on any mesh, or widen the band to two cells';

function nodalValues({ mesh, initialDamage }: Model): Float64Array {
  return new Float64Array(nodeCount(mesh)).map((_, node) => initialDamage.at(...pointAt(mesh, node), 0));
}

/** A point between nodes at which the expression has a crack, and no node around has. */
function missedPoint({ mesh, initialDamage }: Model, damage: Float64Array): Point | undefined {
  const cells = cellCount(mesh);
  const trials = Math.min(TRIALS, TRIALS_PER_CELL * cells);
  const isSound = (cell: number): boolean => nodesOf(mesh.cells, cell).every((node) => damage[node] < CUT);
  for (let trial = 0; trial < trials; trial++) {
    const nodes = nodesOf(mesh.cells, Math.floor(((trial * GOLDEN) % 1) * cells));
    const [from, to] = [trial, trial + 1].map((corner) => pointAt(mesh, nodes[corner % nodes.length]));
    const point = along(from, (trial * Math.SQRT2) % 1, difference(to, from));
    if (!(initialDamage.at(...point, 0) > CRACKED) || nodes.some((node) => damage[node] >= CUT)) continue;
    if (cellsTouching(mesh, nodes).every(isSound)) return point;
  }
  return undefined;
}

function missWarning(model: Model): string | undefined {
  const { mesh, intact } = model;
  const damage = nodalValues(model);
  const kept = intact.find((node) => damage[node] >= CUT);
  if (kept !== undefined) {
    return (
      `initialDamage runs over nodes that take no damage, as at ${formatPoint(pointAt(mesh, kept), mesh.dimension)}, and is left out there. ` +
      'Keep it clear of unbreakable cells and of boundaries with damage: 0'
    );
  }
  if (damage.some((value) => value > 1e-12)) return undefined;
  const missed = missedPoint(model, damage);
  const cause = missed
    ? `it passes between them, as at ${formatPoint(missed, mesh.dimension)}`
    : 'it lies between them, or outside the body';
  return `no node has initial damage, so the part starts with no crack: initialDamage is taken at the nodes, and ${cause}. ${FIX}`;
}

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

function leakWarning(model: Model): string | undefined {
  const { mesh, conditions } = model;
  const damage = nodalValues(model);
  const missed = missedPoint(model, damage);
  if (missed)
    return `initialDamage has a crack at ${formatPoint(missed, mesh.dimension)} that hits no node, so the part is whole there. ${FIX}`;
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
  const leak =
    loose.length > STRAY * broken.length ? loose[loose.length >> 1] : bridgeIn(mesh, isSound, near);
  if (leak === undefined) return undefined;
  const fault =
    loose.length === broken.length
      ? `initialDamage breaks ${broken.length} nodes but no whole cell, so it cuts nothing`
      : 'initialDamage breaks the cells only in patches';
  return `${fault}: load still crosses it, as at ${formatPoint(pointAt(mesh, leak), mesh.dimension)}, and the part will seem too stiff and strong. ${FIX}`;
}

/** Warns of initial damage that is meant as a crack, and is none on this mesh. */
export function initialDamage(warn: Warn): Check {
  let pending = false;
  // The mesh may have been refined around the damage by now. Without a load, nothing crosses it.
  const onceStrained = ({ model, measures }: Stage): void => {
    if (!pending || !measures.psi.some((psi) => psi > 0)) return;
    pending = false;
    const warning = leakWarning(model);
    if (warning) warn(warning);
  };
  return {
    ofModel(model) {
      if (!model.initialDamage.variesInSpace) return;
      const warning = missWarning(model);
      if (warning) warn(warning);
      else pending = true;
    },
    atStart: onceStrained,
    afterStep: onceStrained,
  };
}
