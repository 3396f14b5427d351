// Warns of a length so large that the damage around an initial crack weakens the part, or takes up the rest of the section.
import { connectedPieces } from '../../meshes/facets.ts';
import { formatPoint, signedMeasure } from '../../meshes/geometry.ts';
import { cellCount, nodesOf, type Mesh, type Point } from '../../meshes/mesh.ts';
import { cellsAbove } from '../../meshes/node-graph.ts';
import type { Warn } from '../../meshes/warn.ts';
import { Outline } from '../crack-shape/outline.ts';
import { softeningNear } from '../crack-shape/softening.ts';
import { cellToughening } from '../model/cell-toughness.ts';
import { CRACKED } from '../model/resolution.ts';
import { fillInitialDamage } from '../model/broken-material.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { round } from './figures.ts';
import { atFirstLoad, onsetOf } from './occasions.ts';

/** A crack's profile has fallen to this damage at 1.4 ℓ to 2.3 ℓ from it, by the law. */
const SOUND = 0.1;
/** Pieces under this part of the body, such as a corner beside the crack's mouth, do not count. */
const LARGE = 0.05;
/** Of Griffith's load. */
const TOO_WEAK = 0.9;
/** Cells of 0.4 ℓ add this to Gc. With AT2, and in anti-plane shear, diffuse damage takes it away again. */
const TOUGHER = 1.15;

/** How many large pieces are left without the cells whose damage is above a level throughout. */
function piecesBelow(mesh: Mesh, damage: Float64Array, level: number): number {
  const leftOut = new Uint8Array(cellCount(mesh));
  const damaged = cellsAbove(mesh, damage, level);
  for (const cell of damaged)
    leftOut[cell] = Number(nodesOf(mesh.cells, cell).every((node) => damage[node] > level));
  const { count, pieceOf } = connectedPieces(mesh, leftOut);
  if (count === 1 && damaged.length < pieceOf.length / 2) return 1;
  const measures = new Float64Array(count);
  let whole = 0;
  for (let cell = 0; cell < pieceOf.length; cell++) {
    const measure = signedMeasure(mesh.points, mesh.cells, cell);
    whole += measure;
    if (pieceOf[cell] >= 0) measures[pieceOf[cell]] += measure;
  }
  return measures.filter((measure) => measure > LARGE * whole).length;
}

function fillsSection({ model, fields: { mesh, damage } }: Stage): boolean {
  if ((model.cracks.length === 0 && !model.sharpTips) || !damage.some((d) => d > CRACKED)) return false;
  const sound = piecesBelow(mesh, damage, SOUND);
  if (sound === 1) return false;
  const unbroken = piecesBelow(mesh, damage, CRACKED);
  if (sound > 0 ? sound <= unbroken : unbroken !== 1) return false;
  const given = new Float64Array(damage.length);
  fillInitialDamage(model, given);
  return !given.some((d) => d > SOUND);
}

export const ligamentCheck = (warn: Warn): Check => ({
  atStart(stage) {
    if (!fillsSection(stage)) return;
    warn(
      `the length ${stage.model.length} is too large for the part: before any load, the damage around the initial crack ` +
        'reaches across all that is left of the section, so the part will seem too weak. Lower model.length to a twentieth of the ligament or less',
    );
  },
});

/** Only sharp tips promise Griffith's load, and a cohesive crack is not meant to fail at it. */
function softenedTipWarning(stage: Stage): string | undefined {
  const { model, displacement, damage } = stage;
  const { mesh, length, stated } = model;
  if (!model.sharpTips || mesh.dimension === 3 || model.damage === 'PF-CZM' || stated.has('model.sharpTips'))
    return undefined;
  const onset = damage.trial.includes(1) ? onsetOf(stage) : undefined;
  if (!onset || onset.planned < onset.factor) return undefined;
  const fields = { damage: damage.trial, displacement: displacement.u };
  const tougher = model.damage === 'AT1' && model.kinematics !== 'anti-plane' ? TOUGHER : 1;
  const softer = softeningNear(model, new Outline(model), fields, onset.point, 1);
  const part = Math.sqrt(tougher / cellToughening(model.correctedCell, model) / softer);
  if (softer === 1 || part > TOO_WEAK || fillsSection(stage)) return undefined;
  return (
    `the length ${length} is large beside the crack near ${formatPoint(onset.point.map((x) => round(x)) as Point, 2)} or its ligament, so the part will fail about ` +
    `${Math.round(100 * (1 - part))}% below Griffith's load. Lower model.length to ${round((length * Math.log(0.95)) / Math.log(part), 1)}; ` +
    "or state model.sharpTips if it is the material's own length"
  );
}

export const softenedTipCheck = (warn: Warn): Check => atFirstLoad(warn, softenedTipWarning);
