// Steps and settings that do not follow the loading that was meant.
import { boundingBox } from '../../meshes/geometry.ts';
import { nodeCount, pointAt } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import { spreadOver } from '../model/formula.ts';
import type { Model } from '../model/model.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { round } from './figures.ts';

/** A value is tried at so many times in all, and at no more than so many within a step. */
const TRIALS = { all: 2000, eachStep: 40, nodes: 8 };
/** An extreme is missed if it passes those at the steps' ends by this part of the largest. */
const MISSED = 0.02;
/** A part with this much damage may have come apart. */
const BROKEN = 0.5;
/** Displacements that differ by this part of the body's size are not small. */
const LARGE = 0.3;
/** A residual stiffness of 0.01 raised the failure load of a cracked strip by 4%. */
const MOST_RESIDUAL = 0.005;

/** The time and the value of an extreme that lies between the ends of two steps. */
function missedExtreme(
  { times }: Model,
  value: (t: number) => number,
): [t: number, value: number, reached: number] | undefined {
  const parts = Math.min(TRIALS.eachStep, Math.floor(TRIALS.all / times.length));
  let [least, most] = [0, 0];
  for (const t of [0, ...times]) {
    const atEnd = value(t) || 0;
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
      const between = value(t);
      const beyond = Math.max(between - most, least - between);
      if (beyond > excess) [found, excess] = [[t, between, between > 0 ? most : least], beyond];
    }
  });
  return found;
}

/** A hot spot that moves passes each node between two steps, and yet every step has it. */
function isReachedElsewhere(
  { mesh, times, temperature, referenceTemperature }: Model,
  change: number,
): boolean {
  const points = spreadOver(nodeCount(mesh), TRIALS.all).map((node) => pointAt(mesh, node));
  return spreadOver(times.length, TRIALS.eachStep).some((step) =>
    points.some(
      (point) => (temperature!.at(...point, times[step]) - referenceTemperature) / change > 1 - MISSED,
    ),
  );
}

function warnOfMissedExtremes(model: Model, warn: Warn): void {
  const { mesh, conditions, temperature, referenceTemperature } = model;
  const watched = conditions.map(({ group, value }) => ({
    formula: value,
    node: group.nodes[group.nodes.length >> 1],
    zero: 0,
  }));
  if (temperature)
    for (const node of spreadOver(nodeCount(mesh), temperature.variesInSpace ? TRIALS.nodes : 1))
      watched.push({ formula: temperature, node, zero: referenceTemperature });
  for (const { formula, node, zero } of watched) {
    const point = pointAt(mesh, node);
    const missed = formula.variesInTime && missedExtreme(model, (t) => formula.at(...point, t) - zero);
    if (!missed || (formula === temperature && isReachedElsewhere(model, missed[1]))) continue;
    const [t, value, reached] = [missed[0], missed[1] + zero, missed[2] + zero].map((figure) =>
      round(figure),
    );
    return warn(
      `the steps pass over the extreme of ${formula.path.join('.')}: it is about ${value} near t = ${t}, but no step ` +
        `goes beyond ${reached}. A value acts only at the ends of steps, so end a span of time there`,
    );
  }
}

/** A case with no units may be scaled so that its strains are large, and a broken part may move freely. */
function warnOfLargeMotion({ model, fields, body }: Stage, warn: Warn): void {
  const isPhysical = model.stated.has('units.length') || !model.unbreakable.includes(0);
  if (!isPhysical || body.components === 1 || fields.damage.some((d) => d > BROKEN)) return;
  const spatial = new Float64Array(3 * fields.damage.length);
  fields.displacement.forEach(
    (value, at) => (spatial[3 * Math.floor(at / body.components) + (at % body.components)] = value),
  );
  const [spread, { size }] = [boundingBox(spatial).size, boundingBox(model.mesh.points)];
  if (spread <= LARGE * size) return;
  warn(
    `the part deforms by ${round(spread)}, and its size is only ${round(size)}. The theory holds for small strains and rotations. ` +
      `Check that E, the lengths${model.temperature ? ', expansion' : ''} and the loads are in one set of units`,
  );
}

export const loadingCheck = (warn: Warn): Check => ({
  ofModel(model) {
    warnOfMissedExtremes(model, warn);
    if (model.residualStiffness <= MOST_RESIDUAL || !model.unbreakable.includes(0)) return;
    warn(
      `with model.residualStiffness at ${model.residualStiffness}, broken material carries so much load that the part will seem too strong, ` +
        'and may never fail. Give 1e-4 or less',
    );
  },
  atEnd: (stage) => warnOfLargeMotion(stage, warn),
});
