// Every cell runs as a plain first-order one. This says what that costs, where the file has a richer element.
import type { Kinematics } from '../../../fem/model/model.ts';
import { isEnriched, isReduced } from '../../../meshes/abaqus/element-types.ts';
import { connectedPieces } from '../../../meshes/facets.ts';
import { formatPoint } from '../../../meshes/geometry.ts';
import type { Mesh } from '../../../meshes/mesh.ts';
import { listed } from '../../../meshes/reading/text.ts';
import { isSimplex } from '../../../meshes/shapes.ts';
import { wallCells, type WallCell } from '../../../meshes/wall-cells.ts';
import type { Warn } from '../../../meshes/warn.ts';
import { counted, rounded } from '../../base/wording.ts';
import type { Statements } from './statements.ts';

/** What the case says, if there is one. */
interface Setting {
  readonly nu?: number;
  readonly kinematics?: Kinematics;
  readonly join?: boolean;
}

const SAMPLES = 30;
/** The figure is the one that this part of the surface reaches, so that a small rib does not speak for the body. */
const PART_OF_SURFACE = 0.2;
/** A smaller excess of stiffness casts no doubt. */
const TOLERATED = 0.05;
/** The largest aspect ratio of a well-shaped cell. */
const STOCKY = 1.5;

/**
 * The excess stiffness in pure bending of a wall of thickness H, with cells of length L and depth h. A plain cell
 * shears where it should curve, which adds (G/E)(L/H)², and cannot contract unevenly, which adds (M/E − 1)(h/H)².
 * E is the modulus of the wall in bending, and M that with no strain across it. A simplex has one strain throughout,
 * which adds more of both.
 */
function excessStiffness(
  { shape, thickness, depth, length }: WallCell,
  { nu = 0.3, kinematics }: Setting,
): number {
  const [long, deep] = [(length / thickness) ** 2, Math.min(1, depth / thickness) ** 2];
  // Plane strain is plane stress with this ratio.
  const ratio = kinematics === 'plane-stress' ? nu : nu / (1 - nu);
  const [shear, constrained] = [1 / (2 * (1 + ratio)), 1 / (1 - ratio ** 2)];
  return isSimplex(shape)
    ? 3 * shear * long + (3 * constrained - 1) * deep
    : shear * long + (constrained - 1) * deep;
}

function describeLocking(mesh: Mesh, wall: WallCell, setting: Setting): string {
  const { centre, thickness, depth, length } = wall;
  const excess = excessStiffness(wall, setting);
  const size = excess < 1 ? `${rounded(100 * excess, 2)}%` : `${rounded(1 + excess, 2)} times`;
  const ofOneCube = excessStiffness({ ...wall, depth: thickness, length: thickness }, setting);
  const fineEnough = thickness / Math.ceil(Math.sqrt(ofOneCube / (0.8 * TOLERATED)));
  return (
    `With ${counted(Math.max(1, Math.round(thickness / depth)), 'cell')} of aspect ratio ${rounded(length / depth, 2)} through a ` +
    `thickness of ${rounded(thickness, 3)} near ${formatPoint(centre, mesh.dimension)}, the part is about ${size} too stiff ` +
    `if it bends there. Use cells no longer than ${rounded(fineEnough, 2)}`
  );
}

function warnOfRicher(
  mesh: Mesh,
  { types = [], higherOrder = [] }: Statements,
  setting: Setting,
  warn: Warn,
): void {
  const richer = [...new Set([...higherOrder, ...types.filter(isEnriched)])];
  if (richer.length === 0) return;
  const corners = higherOrder.length > 0 ? ', by their corner nodes and with straight edges' : '';
  const plain = `${listed(richer)} elements run as plain first-order cells${corners}`;
  // Anti-plane shear has no bending.
  const walls = setting.kinematics === 'anti-plane' ? [] : wallCells(mesh, SAMPLES);
  const locked = walls
    .filter((wall) => excessStiffness(wall, setting) >= TOLERATED)
    .sort((a, b) => excessStiffness(b, setting) - excessStiffness(a, setting));
  const rank = Math.floor(PART_OF_SURFACE * walls.length);
  // In a few layers of stocky cells, reduced integration is as much too soft. Such a deck is not meant to bend there.
  const areReduced = richer.every(isReduced);
  const worse = areReduced ? locked.filter(({ length, depth }) => length > STOCKY * depth) : locked;
  if (rank < worse.length) warn(`${plain}. ${describeLocking(mesh, worse[rank], setting)}`);
  else if (rank < locked.length)
    warn(`${plain}. ${describeLocking(mesh, locked[rank], setting)}`, 'harmless');
  else if (!areReduced)
    warn(`${plain}. They are fine enough to be under ${100 * TOLERATED}% too stiff in bending`, 'harmless');
}

/** Says what becomes of the file's ties and of its richer elements. */
export function warnOfElements(mesh: Mesh, statements: Statements, setting: Setting, warn: Warn): void {
  if (statements.hasTies && !(setting.join && connectedPieces(mesh).count === 1))
    warn(
      'skipped ties, so what they join stays apart: *TIE. Set mesh.join to true for surfaces that touch, or mesh the parts as one',
    );
  warnOfRicher(mesh, statements, setting, warn);
}
