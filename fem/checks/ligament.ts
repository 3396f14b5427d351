// Warns of a length so large that the band of damage around an initial crack takes up the rest of the section.
import { connectedPieces } from '../../meshes/facets.ts';
import { signedMeasure } from '../../meshes/geometry.ts';
import { cellCount, nodesOf, type Mesh } from '../../meshes/mesh.ts';
import { cellsAbove } from '../../meshes/node-graph.ts';
import type { Warn } from '../../meshes/warn.ts';
import { CRACKED } from '../model/resolution.ts';
import { fillInitialDamage } from '../model/broken-material.ts';
import type { Check } from './check.ts';

/** A crack's profile has fallen to this damage at 1.4 ℓ to 2.3 ℓ from it, by the law. */
const SOUND = 0.1;
/** Pieces under this part of the body, such as a corner beside the crack's mouth, do not count. */
const LARGE = 0.05;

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

export const ligamentCheck = (warn: Warn): Check => ({
  atStart({ model, fields: { mesh, damage } }) {
    if ((model.cracks.length === 0 && !model.sharpTips) || !damage.some((d) => d > CRACKED)) return;
    const sound = piecesBelow(mesh, damage, SOUND);
    if (sound === 1) return;
    const unbroken = piecesBelow(mesh, damage, CRACKED);
    if (sound > 0 ? sound <= unbroken : unbroken !== 1) return;
    const given = new Float64Array(damage.length);
    fillInitialDamage(model, given);
    if (given.some((d) => d > SOUND)) return;
    warn(
      `the length ${model.length} is too large for the part: before any load, the damage around the initial crack ` +
        'reaches across all that is left of the section, so the part will seem too weak. Lower model.length to a fifth of the ligament or less',
    );
  },
});
