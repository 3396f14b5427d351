// Warns of a crack that has grown in finer cells than those for which Gc was reduced.
import type { Warn } from '../../meshes/warn.ts';
import { costRatio } from '../model/cell-toughness.ts';
import { crackedCellSize } from '../model/resolution.ts';
import type { Check } from './check.ts';
import { round } from './figures.ts';

/** Of Gc, which is 4% of the load. */
const TOO_CHEAP = 0.92;

export const overcorrectionCheck = (warn: Warn): Check => ({
  atEnd({ model, fields: { mesh, damage } }) {
    if (model.correctedCell === 0 || model.stated.has('model.correctToughness')) return;
    const size = crackedCellSize(mesh, damage);
    // A tip that starts broken is no crack yet.
    const hasGrown = damage.filter((d) => d > 0.99).length * size > 8 * model.length;
    if (!hasGrown || costRatio(size, model) > TOO_CHEAP) return;
    warn(
      `Gc was reduced for cells of size ${round(model.correctedCell)}, but the crack runs in cells of ${round(size)}, so it costs about ` +
        `${Math.round(100 * (1 - costRatio(size, model)))}% less than the Gc given. Give the cells around its path one size, or set model.correctToughness to false`,
    );
  },
});
