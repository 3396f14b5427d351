// Damage that lags behind the load, so that the part seems too strong: by viscosity, a single pass or a loose tolerance.
import { min } from 'd3-array';
import type { Warn } from '../../meshes/warn.ts';
import { largestGap } from '../../solver/sparse/vectors.ts';
import { CRACK_LAWS } from '../model/laws.ts';
import { isLoad } from '../model/model.ts';
import { findOnset } from '../observers/onset.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { excess, placeOf, round } from './figures.ts';

/** A single pass lags behind the crack if it changes some node by `change` and leaves it above `damage`. Less is enough at the peak, or under a force. */
const LAGGING = { change: 0.2, damage: 0.5, atPeak: 0.06, underForce: 0.02 };
/** Tolerances of 0.01, 0.03 and 0.1 raised the failure load of a cracked strip by 2, 6 and 16%. */
const LOOSEST = 0.03;
/** With the fastest ḋ at the peak, viscosity raises it by roughly ∛(1 + η ḋ ℓ/Gc). From this η ḋ ℓ/Gc on, that may be 10%. */
const VISCOUS = 0.16;

/** Under a force, any softening may be the start of a failure that one pass a step cannot find. */
function softensUnderForce({ model, body, measures, fields }: Stage): boolean {
  if (!model.conditions.some(isLoad)) return false;
  return (
    (findOnset(body, measures.psi, fields.damage, [], 0)?.factor ?? 1) < 1 ||
    fields.damage.some(
      (d, node) =>
        d > CRACK_LAWS[model.damage].damageAtPeak && d - fields.damageBefore[node] > LAGGING.underForce,
    )
  );
}

/** η ℓ/Gc, the time in which the damage follows its drive. */
const delayOf = ({ model, body }: Stage): number =>
  (model.viscosity * model.length) / min(body.materials.toughness)!;

const passWarning = ({ model }: Stage, place: string): string =>
  `the damage${place} grows faster than the scheme ${model.coupling.scheme} can follow, so the crack lags and the part seems too strong. ` +
  'Set coupling.scheme to staggered, or take far smaller steps';

export function lagCheck(warn: Warn): Check {
  // `change` is the most that the damage grew in the step of the largest force. `lagged` is where a single pass first fell behind.
  let seen = { steps: 0, largest: 0, change: 0, duration: 1, lagged: '' };
  return {
    ofModel({ coupling: { scheme, tolerance }, unbreakable }) {
      if (scheme !== 'staggered' || tolerance <= LOOSEST || !unbreakable.includes(0)) return;
      warn(
        `with coupling.tolerance at ${tolerance}, the passes stop while a crack is still growing, so the peak load may be ` +
          `${excess(1 + 1.7 * tolerance)} too high. Give 0.01 or less`,
      );
    },
    afterStep(stage) {
      const { times, viscosity, coupling, mesh } = stage.model;
      const { damage, damageBefore } = stage.fields;
      const { largest } = stage.displacement.forces;
      const duration = times[seen.steps] - (times[seen.steps - 1] ?? 0);
      seen.steps++;
      if (largest > seen.largest && (viscosity > 0 || coupling.scheme !== 'staggered'))
        seen = { ...seen, largest, duration, change: largestGap(damage, damageBefore) };
      if (coupling.scheme === 'staggered' || seen.lagged) return;
      const node = damage.findIndex(
        (d, each) => d > LAGGING.damage && d - damageBefore[each] > LAGGING.change,
      );
      if (node < 0) return;
      seen.lagged = ` at ${placeOf(mesh, node)}`;
      if (viscosity === 0) warn(passWarning(stage, seen.lagged));
    },
    atEnd(stage, brokeUnderLoad) {
      const { times, viscosity, coupling } = stage.model;
      const delay = viscosity && delayOf(stage);
      const drag = (delay * seen.change) / seen.duration;
      if (drag > VISCOUS) {
        return warn(
          `with model.viscosity at ${viscosity}, the damage lags behind the load, so the peak depends on the rate of loading, and is ` +
            `roughly ${excess(Math.cbrt(1 + drag))} too high. Give ${round((0.02 * viscosity) / drag, 1)} or less, unless that is meant`,
        );
      }
      // The steps follow a viscosity whose delay is longer than they are.
      if (coupling.scheme === 'staggered' || delay > times.at(-1)! / times.length) return;
      const lagsAtPeak = seen.change > LAGGING.atPeak && stage.fields.damage.some((d) => d > LAGGING.damage);
      if (seen.lagged ? viscosity > 0 : brokeUnderLoad || lagsAtPeak || softensUnderForce(stage))
        warn(passWarning(stage, seen.lagged));
    },
    memo: () => seen,
    recall: (memo) => void (seen = { ...seen, ...(memo as typeof seen) }),
  };
}
