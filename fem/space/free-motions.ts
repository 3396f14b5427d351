// The stiffness matrix is singular exactly when some piece can move rigidly (Ishii et al. 2021, Theorem 3).
import { connectedPieces } from '../../meshes/facets.ts';
import { touchesAnother } from '../../meshes/faults/faults.ts';
import { boundingBox, cellCentre, formatPoint } from '../../meshes/geometry.ts';
import { cellCount, indicesWhere, nodeCount, pointAt, type Mesh } from '../../meshes/mesh.ts';
import { DependentCholesky } from '../../solver/dense/dependent-cholesky.ts';
import type { Axis } from '../model/model.ts';
import type { Link } from './elimination.ts';
import { describeMotion, modeValues, rigidModes, type Frame } from './rigid-motions.ts';

export interface Restraints {
  /** Bit c of held[node] is set where component c cannot move freely. */
  readonly held: Uint8Array;
  readonly links: readonly Link[];
  /** Whether a link follows the normals of facets, which are only near those of a curved surface. */
  isRough(link: Link): boolean;
}

/** Cells that hang together by whole facets, and so move as one rigid body if they do not strain. */
interface Piece {
  readonly firstCell: number;
  cells: number;
  readonly nodes: number[];
  /** Where it touches another piece at a node only: a hinge. */
  readonly joints: { node: number; other: Piece }[];
  /** The links of its unknowns, each with the piece of every term. */
  readonly links: { link: Link; weight: number; pieces: Piece[] }[];
}

/** A larger set of hinged pieces is tested as one body, and a mechanism in it is left for the solver to meet. */
const MAX_HINGED_PIECES = 100;
const FREE_PIVOT = 1e-12;
/** Rough links count as one support together, and a motion that they resist by less than this is free. */
const ROUGH_PIVOT = 1e-4;
const MAX_LISTED_MOTIONS = 6;
const SAMPLED_SUPPORTS = 200;

function findPieces(mesh: Mesh, pieceOf: Int32Array, size: number, { links, isRough }: Restraints): Piece[] {
  const { start, nodes } = mesh.cells;
  const pieces: Piece[] = [];
  const lastPieceAt = new Int32Array(nodeCount(mesh)).fill(-1);
  for (let cell = 0; cell < pieceOf.length; cell++) {
    const index = pieceOf[cell];
    if (index < 0) continue;
    const piece = (pieces[index] ??= { firstCell: cell, cells: 0, nodes: [], joints: [], links: [] });
    piece.cells++;
    for (let slot = start[cell]; slot < start[cell + 1]; slot++) {
      const node = nodes[slot];
      if (lastPieceAt[node] === index) continue;
      piece.nodes.push(node);
      if (lastPieceAt[node] >= 0) {
        const other = pieces[lastPieceAt[node]];
        piece.joints.push({ node, other });
        other.joints.push({ node, other: piece });
      }
      lastPieceAt[node] = index;
    }
  }
  const pieceAt = (unknown: number): Piece | undefined => pieces[lastPieceAt[Math.floor(unknown / size)]];
  const rough = links.filter(isRough).length;
  for (const link of links) {
    const own = pieceAt(link.unknown);
    const others = link.terms.map(([term]) => pieceAt(term) ?? own!);
    own?.links.push({ link, weight: isRough(link) ? 1 / (rough + 1) : 1, pieces: others });
  }
  return pieces;
}

/** The sets of pieces that hinges and links join. */
function* linkages(pieces: Piece[]): Generator<Piece[]> {
  const remaining = new Set(pieces);
  const beside = new Map(pieces.map((piece) => [piece, new Set(piece.joints.map(({ other }) => other))]));
  for (const piece of pieces) {
    for (const other of new Set(piece.links.flatMap((each) => each.pieces))) {
      beside.get(piece)!.add(other);
      beside.get(other)!.add(piece);
    }
  }
  for (const seed of remaining) {
    const linked = new Set([seed]);
    for (const piece of linked) {
      remaining.delete(piece);
      for (const other of beside.get(piece)!) linked.add(other);
    }
    const members = [...linked];
    if (members.length <= MAX_HINGED_PIECES) {
      yield members;
    } else {
      const cells = members.reduce((sum, piece) => sum + piece.cells, 0);
      const [nodes, links] = [
        members.flatMap((piece) => piece.nodes),
        members.flatMap((piece) => piece.links),
      ];
      yield [{ firstCell: seed.firstCell, cells, nodes, joints: [], links }];
    }
  }
}

function frameAround(points: Float64Array): Frame {
  const { from, to, size } = boundingBox(points);
  return { centre: [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, (from[2] + to[2]) / 2], size };
}

const frameOf = (mesh: Mesh, { nodes }: Piece): Frame =>
  frameAround(Float64Array.from(nodes.flatMap((node) => pointAt(mesh, node))));

/** The lower triangle of CᵀC, where each row of C says that a support stays still, or that a hinge or a link holds. */
function restraintGram(
  mesh: Mesh,
  axes: readonly Axis[],
  held: Uint8Array,
  pieces: Piece[],
  frames: Frame[],
): number[][] {
  const modes = rigidModes(axes);
  const gram = Array.from({ length: pieces.length * modes.length }, (_, row) =>
    Array<number>(row + 1).fill(0),
  );
  const motionsAt = (piece: number, node: number, axis: Axis): number[] => {
    const values = modeValues(frames[piece], pointAt(mesh, node), axis);
    return modes.map((mode) => values[mode]);
  };
  /** Adds sign · a bᵀ to the block of two pieces. */
  const add = (rowPiece: number, a: number[], columnPiece: number, b: number[], sign: number): void => {
    for (let i = 0; i < a.length; i++) {
      const row = gram[rowPiece * a.length + i];
      const first = columnPiece * b.length;
      for (let j = 0; j < b.length && first + j < row.length; j++) row[first + j] += sign * a[i] * b[j];
    }
  };
  pieces.forEach(({ nodes, joints, links }, piece) => {
    for (const { link, weight, pieces: others } of links) {
      const row = new Map<number, number[]>();
      const terms = link.terms.map(([term, part], place) => [
        term,
        -part,
        Math.max(0, pieces.indexOf(others[place])),
      ]);
      for (const [unknown, part, owner] of [[link.unknown, 1, piece], ...terms]) {
        const motions = motionsAt(owner, Math.floor(unknown / axes.length), axes[unknown % axes.length]);
        row.set(
          owner,
          motions.map((motion, mode) => part * motion + (row.get(owner)?.[mode] ?? 0)),
        );
      }
      for (const [first, a] of row) for (const [second, b] of row) add(first, a, second, b, weight);
    }
    axes.forEach((axis, component) => {
      for (const node of nodes) {
        if (((held[node] >> component) & 1) === 0) continue;
        const own = motionsAt(piece, node, axis);
        add(piece, own, piece, own, 1);
      }
      // Each hinge is listed by both its pieces, and each adds its own rows.
      for (const { node, other } of joints) {
        const own = motionsAt(piece, node, axis);
        const neighbour = pieces.indexOf(other);
        add(piece, own, piece, own, 1);
        add(piece, own, neighbour, motionsAt(neighbour, node, axis), -1);
      }
    });
  });
  return gram;
}

/** The motions that nothing stops: each as six weights, on the piece that it moves most. */
function freeMotions(
  gram: number[][],
  modes: number[],
  least: number = 0,
): { piece: number; weights: number[] }[] {
  const scale = Math.max(1, ...gram.map((row, i) => row[i]));
  const factor = new DependentCholesky(gram, () => Math.max(least, FREE_PIVOT * scale));
  return factor.dropped.slice(0, MAX_LISTED_MOTIONS).map((column) => {
    const motion = factor.solve(gram.map((row, i) => -(i < column ? gram[column][i] : row[column])));
    motion[column] = 1;
    const sizes = motion.map(Math.abs);
    const piece = Math.floor(sizes.indexOf(Math.max(...sizes)) / modes.length);
    const weights = [0, 0, 0, 0, 0, 0];
    modes.forEach((mode, local) => (weights[mode] = motion[piece * modes.length + local]));
    return { piece, weights };
  });
}

/** The usual case, quickly: a sample of its supports is enough to hold a body of one piece. */
function isHeldByFew(mesh: Mesh, axes: readonly Axis[], held: Uint8Array): boolean {
  const supported = indicesWhere(held.length, (node) => held[node] !== 0);
  const stride = Math.ceil(supported.length / SAMPLED_SUPPORTS);
  const nodes = [...supported.filter((_, index) => index % stride === 0)];
  const body = { firstCell: 0, cells: cellCount(mesh), nodes, joints: [], links: [] };
  const gram = restraintGram(mesh, axes, held, [body], [frameAround(mesh.points)]);
  return freeMotions(gram, rigidModes(axes)).length === 0;
}

/**
 * Says which piece is free to move, and how; or nothing, if the supports stop every rigid motion.
 * Cells marked `broken` carry no load.
 */
export function describeFreeMotion(
  mesh: Mesh,
  axes: readonly Axis[],
  restraints: Restraints,
  broken?: Uint8Array,
): string | undefined {
  const { held } = restraints;
  const connected = connectedPieces(mesh, broken);
  if (connected.count === 1 && !broken && isHeldByFew(mesh, axes, held)) return undefined;
  const all = findPieces(mesh, connected.pieceOf, axes.length, restraints);
  for (const pieces of linkages(all)) {
    const frames = pieces.map((piece) => frameOf(mesh, piece));
    const isRough = pieces.some(({ links }) => links.some(({ weight }) => weight < 1));
    const motions = freeMotions(
      restraintGram(mesh, axes, held, pieces, frames),
      rigidModes(axes),
      isRough ? ROUGH_PIVOT : 0,
    );
    if (motions.length === 0) continue;
    const { piece } = motions[0];
    const freedoms = motions
      .filter((motion) => motion.piece === piece)
      .map(({ weights }) => describeMotion(weights, frames[piece], mesh.dimension));
    const { cells, firstCell } = pieces[piece];
    const inside = formatPoint(cellCentre(mesh.points, mesh.cells, firstCell, [0, 0, 0]), mesh.dimension);
    const subject =
      all.length === 1
        ? 'the body'
        : `the mesh is in ${all.length} pieces, and the one of ${cells} cells that holds ${inside}`;
    const isUnjoined = !broken && pieces.length < all.length && touchesAnother(mesh, firstCell);
    const cause = isUnjoined
      ? '. It touches another piece but is not joined to it, so if they are one part, mend the mesh, tie them, or set mesh.join: true'
      : '';
    return `${subject} is free to ${new Intl.ListFormat('en').format(freedoms)}${cause}`;
  }
  return undefined;
}
