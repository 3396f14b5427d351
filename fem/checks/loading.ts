// Steps and schemes that do not follow the loading that was meant.
import { boundingBox, formatPoint } from '../../meshes/geometry.ts';
import { pointAt } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import { CRACK_LAWS } from '../model/laws.ts';
import type { Condition, Model } from '../model/model.ts';
import { findOnset } from '../observers/onset.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { round } from './figures.ts';

/** A value is tried at so many times in all, and at no more than so many within a step. */
const TRIALS = { all: 2000, eachStep: 40 };
/** An extreme is missed if it passes those at the steps' ends by this part of the largest. */
const MISSED = 0.02;
/** A single pass lags behind the crack if it changes some node by this much, and leaves it above the second. Under a force the third is enough. */
const LAGGING = { change: 0.2, damage: 0.5, underForce: 0.02 };
/** Displacements that differ by this part of the body's size are not small. */
const LARGE = 0.3;
/** A residual stiffness of 0.01 raised the failure load of a cracked strip by 4%. */
const MOST_RESIDUAL = 0.005;

/** The time and the value of an extreme that lies between the ends of two steps. */
function missedExtreme(
  { mesh, times }: Model,
  { group, value }: Condition,
): [t: number, value: number, reached: number] | undefined {
  const point = pointAt(mesh, group.nodes[group.nodes.length >> 1]);
  const parts = Math.min(TRIALS.eachStep, Math.floor(TRIALS.all / times.length));
  let [least, most] = [0, 0];
  for (const t of [0, ...times]) {
    const atEnd = value.at(...point, t) || 0;
    [least, most] = [Math.min(least, atEnd), Math.max(most, atEnd)];
  }
  let [found, excess]: [ReturnType<typeof missedExtreme>, number] = [
    undefined,
    MISSED * Math.max(most, -least),
  ];
  times.forEach((to, step) => {
    const from = times[step - 1] ?? 0;
    for (let part = 1; part < parts; part++) {
      const t = from + ((to - from) * part) / parts;
      const between = value.at(...point, t);
      const beyond = Math.max(between - most, least - between);
      if (beyond > excess) [found, excess] = [[t, between, between > 0 ? most : least], beyond];
    }
  });
  return found;
}

function warnOfMissedExtremes(model: Model, warn: Warn): void {
  for (const condition of model.conditions) {
    const missed = condition.value.variesInTime && missedExtreme(model, condition);
    if (!missed) continue;
    const [t, value, reached] = missed.map((figure) => round(figure));
    return warn(
      `the steps pass over the extreme of ${condition.value.path.join('.')}: it is about ${value} near t = ${t}, but no step ` +
        `goes beyond ${reached}. A value acts only at the ends of steps, so end a span of time there`,
    );
  }
}

/** Under a force, any softening may be the start of a failure that one pass a step cannot find. */
function softensUnderForce({ model, body, measures, fields }: Stage): boolean {
  if (model.conditions.every(({ kind }) => kind === 'displacement')) return false;
  return (
    (findOnset(body, measures.psi, fields.damage, [], 0)?.factor ?? 1) < 1 ||
    fields.damage.some(
      (d, node) =>
        d > CRACK_LAWS[model.damage].damageAtPeak && d - fields.damageBefore[node] > LAGGING.underForce,
    )
  );
}

/** With viscosity the lag is a part of the model. `isFailing` is asked only of a scheme that lags. */
function lagWarning({ model, fields }: Stage, isFailing: () => boolean): string | undefined {
  const { scheme } = model.coupling;
  if (scheme === 'staggered' || model.viscosity > 0) return undefined;
  const { damage, damageBefore, mesh } = fields;
  const node = damage.findIndex((d, each) => d > LAGGING.damage && d - damageBefore[each] > LAGGING.change);
  if (node < 0 && !isFailing()) return undefined;
  const place = node < 0 ? '' : ` at ${formatPoint(pointAt(mesh, node), mesh.dimension)}`;
  return (
    `the damage${place} grows faster than the scheme ${scheme} can follow, so the crack lags and the part seems too strong. ` +
    'Set coupling.scheme to staggered, or take far smaller steps'
  );
}

/** A case with no units may be scaled so that its strains are large, and a broken part may move freely. */
function largeMotionWarning({ model, fields, body }: Stage): string | undefined {
  const isPhysical = model.stated.has('units.length') || !model.unbreakable.includes(0);
  if (!isPhysical || body.components === 1 || fields.damage.some((d) => d > LAGGING.damage)) return undefined;
  const spatial = new Float64Array(3 * fields.damage.length);
  fields.displacement.forEach(
    (value, at) => (spatial[3 * Math.floor(at / body.components) + (at % body.components)] = value),
  );
  const [spread, { size }] = [boundingBox(spatial).size, boundingBox(model.mesh.points)];
  if (spread <= LARGE * size) return undefined;
  return (
    `the part deforms by ${round(spread)}, and its size is only ${round(size)}. The theory holds for small strains and rotations. ` +
    'Check that E, the lengths and the loads are in one set of units'
  );
}

export function loadingCheck(warn: Warn): Check {
  let lagged = false;
  const watchLag = (stage: Stage, isFailing: () => boolean = () => false): void => {
    const warning = lagged ? undefined : lagWarning(stage, isFailing);
    if (warning) warn(warning);
    lagged ||= warning !== undefined;
  };
  return {
    ofModel(model) {
      warnOfMissedExtremes(model, warn);
      if (model.residualStiffness <= MOST_RESIDUAL || !model.unbreakable.includes(0)) return;
      warn(
        `with model.residualStiffness at ${model.residualStiffness}, broken material carries so much load that the part will seem too strong, ` +
          'and may never fail. Give 1e-4 or less',
      );
    },
    afterStep: (stage) => watchLag(stage),
    atEnd(stage, brokeUnderLoad) {
      watchLag(stage, () => brokeUnderLoad || softensUnderForce(stage));
      const warning = largeMotionWarning(stage);
      if (warning) warn(warning);
    },
    memo: () => lagged,
    recall: (memo) => void (lagged = memo === true),
  };
}
