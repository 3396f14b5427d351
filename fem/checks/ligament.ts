// Warns of a length so large that the band of damage around an initial crack takes up the rest of the section.
import { connectedPieces } from '../../meshes/facets.ts';
import { signedMeasure } from '../../meshes/geometry.ts';
import { cellCount, nodesOf, type Mesh } from '../../meshes/mesh.ts';
import { cellsAbove } from '../../meshes/node-graph.ts';
import type { Warn } from '../../meshes/warn.ts';
import { CRACKED } from '../resolution.ts';
import { fillInitialDamage } from '../spd/broken-material.ts';
import type { Check } from './check.ts';

/** A crack's profile has fallen to this damage at 1.4 ℓ to 2.3 ℓ from it, by the law. */
const SOUND = 0.1;
/** Pieces under this part of the body, such as a corner beside the crack's mouth, do not count. */
const LARGE = 0.05;

/** How many large pieces are left without these cells. */
function piecesWithout(mesh: Mesh, cells: Iterable<number>): number {
  const leftOut = new Uint8Array(cellCount(mesh));
  for (const cell of cells) leftOut[cell] = 1;
  const { count, pieceOf } = connectedPieces(mesh, leftOut);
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
    if (!damage.some((d) => d > CRACKED)) return;
    const isWeakened = (cell: number): boolean =>
      nodesOf(mesh.cells, cell).every((node) => damage[node] > SOUND);
    const sound = piecesWithout(mesh, cellsAbove(mesh, damage, SOUND).filter(isWeakened));
    if (sound === 1) return;
    const unbroken = piecesWithout(mesh, cellsAbove(mesh, damage, CRACKED));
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
