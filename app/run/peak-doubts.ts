// What can make a run's peak force mislead.
import type { Control } from '../../fem/model/control.ts';
import { isLoad, type Model } from '../../fem/model/model.ts';
import { CRACKED } from '../../fem/model/resolution.ts';
import { rounded } from '../base/wording.ts';
import {
  parseColumn,
  strokeColumn,
  type ForcePoint,
  type ForceTracker,
  type Row,
} from '../results/force-columns.ts';
import { hiddenPeak, jump } from './control-doubts.ts';
import type { Study } from './study.ts';

/** A peak is in doubt if the load could have risen by this part more within some step. */
const MISSED = 0.15;
/** Within a step, the part has given way if its secant stiffness has fallen below this part, with this much damage. */
const GIVEN_WAY = { stiffness: 0.7, damage: 0.5 };
/** A load under this part of the one at onset is past its peak, if the elastic load is above that. */
const BELOW_ONSET = 0.9;
const TOO_LARGE = 'the steps are too large to find the peak';

/** `elastic` is the load that the step would have reached with no new damage. */
const gaveWay = (row: Row, column: string, elastic: number): boolean =>
  row.max_damage > GIVEN_WAY.damage && row[column] / elastic < GIVEN_WAY.stiffness;

/** A cohesive crack passes its peak with little damage. That shows in a load that is below the one at onset. */
const fellBelowOnset = (row: Row, column: string, elastic: number, onset: number = NaN): boolean =>
  row.max_damage <= GIVEN_WAY.damage && elastic / onset > 1 && row[column] / onset < BELOW_ONSET;

/** AT2 softens from the first load on, so a load below its onset says nothing. */
const sharpOnset = ({ damage }: Model, onset?: number): number | undefined =>
  damage === 'AT2' ? undefined : onset;

/** The first step has none before it, so it is held against its own elastic solution. */
export function examineFirstStep({ firstElastic, warnings, simulation }: Study, row: Row): void {
  const { path } = simulation.state();
  if (!firstElastic || path?.isProportional === false) return;
  const { column, onset } = firstElastic;
  // Under control, that solution is for t = 1.
  const force = firstElastic.force * (path ? row.t : 1);
  if (
    !gaveWay(row, column, force) &&
    !fellBelowOnset(row, column, force, sharpOnset(simulation.model, onset))
  )
    return;
  const part = Math.min(1, (onset ?? force) / force);
  const peak = onset === undefined ? '' : ` of ${rounded(Math.abs(part * force), 2)} or more`;
  warnings.add(
    `${TOO_LARGE}: the part gave way within the first, so ${column} passed through a peak${peak} ` +
      `before it fell to ${rounded(Math.abs(row[column]), 3)}. ` +
      (path
        ? 'Give a far smaller control.step'
        : `Take steps of about ${rounded((part * row.t) / 20, 1)}, and see that the load grows with t`),
  );
}

/** With a notch the peak is above the onset, and shows as missed only when the load falls from the first step on. */
function warnIfFallingFromFirst(
  { firstElastic, warnings }: Study,
  [first, second]: Row[],
  { column, force }: ForcePoint,
): boolean {
  if (firstElastic?.column !== column || first[column] !== force || !second) return false;
  const stroke = strokeColumn(column);
  const falls = second[stroke] / first[stroke] > 1 && second[column] / force < 1;
  if (!falls || force / firstElastic.force >= GIVEN_WAY.stiffness) return false;
  warnings.add(
    `${TOO_LARGE}: ${column} falls from the first step on, in which the part had already softened, so it may have been up to ` +
      `${rounded(Math.abs(firstElastic.force), 3)}, not ${rounded(Math.abs(force), 3)}. Take steps of about ${rounded(first.t / 20, 1)} from the start`,
  );
  return true;
}

/** A peak between two steps is at most what the stiffness before it would have led to. */
function warnIfSteppedOver(
  { warnings, firstElastic, simulation }: Study,
  rows: Row[],
  { column, force }: ForcePoint,
  stroke: (row: Row) => number,
): void {
  const onset =
    firstElastic?.column === column ? sharpOnset(simulation.model, firstElastic.onset) : undefined;
  let [ceiling, worst] = [(1 + MISSED) * Math.abs(force), 0];
  for (let step = 1; step < rows.length; step++) {
    const [before, row] = [rows[step - 1], rows[step]];
    const elastic = (before[column] * stroke(row)) / stroke(before);
    if (onset && force / onset < BELOW_ONSET && fellBelowOnset(row, column, elastic, onset)) {
      [ceiling, worst] = [Math.abs(elastic), step];
      break;
    }
    if (
      Math.abs(elastic) > ceiling &&
      elastic / force > 0 &&
      Number.isFinite(elastic) &&
      gaveWay(row, column, elastic) &&
      // Smooth softening has a flat top, which even large steps come near to.
      (row.max_damage > CRACKED || row[column] / before[column] < GIVEN_WAY.stiffness)
    )
      [ceiling, worst] = [Math.abs(elastic), step];
  }
  if (worst === 0) return;
  const [from, to] = [rows[worst - 1].t, rows[worst].t];
  warnings.add(
    `${TOO_LARGE}: the part gave way between t = ${rounded(from)} and ${rounded(to)}, so ${column} may have reached ` +
      `${rounded(ceiling, 3)}, not ${rounded(Math.abs(force), 3)}. Take steps of about ${rounded(from / 50, 1)} there`,
  );
}

/** Whether a column is the reaction of a support that moves. A load is just what it was given as. */
export function isReaction({ simulation }: Study, column: string): boolean {
  const { group } = parseColumn(column);
  return simulation.model.conditions.some(
    (condition) => !isLoad(condition) && condition.groupName === group && condition.value.variesInTime,
  );
}

const isKnown = ({ warnings }: Study): boolean =>
  warnings.all.some((warning) => warning.startsWith(TOO_LARGE));

function examineCurve(study: Study, rows: Row[], peak: ForcePoint | undefined, control: Control): void {
  const [lost, hidden] = [jump(rows, control), peak && hiddenPeak(rows, peak, control)];
  if (lost) study.warnings.add(lost);
  else if (hidden && !isKnown(study)) study.warnings.add(`${TOO_LARGE}: ${hidden}`);
}

export function examinePeak(study: Study, rows: Row[], forces: ForceTracker): void {
  const { warnings, loaded } = study;
  const { temperature, referenceTemperature } = study.simulation.model;
  // The reaction of a support that is at rest grows with the change of temperature.
  const heating = (row: Row): number =>
    (row.min_temperature + row.max_temperature) / 2 - referenceTemperature;
  if (!forces.peak() && loaded.values.stop.forceFraction !== undefined) {
    warnings.add(
      'stop.forceFraction could not act, and there is no peak force: the forces within each group cancel. ' +
        'Give each loaded face a group of its own',
      'harmless',
    );
  }
  if (loaded.values.control) return examineCurve(study, rows, forces.peak(), loaded.values.control);
  for (const peak of forces.extremes()) {
    if (isKnown(study)) return;
    const stroke = (row: Row): number => row[strokeColumn(peak.column)];
    if (isReaction(study, peak.column)) {
      if (!warnIfFallingFromFirst(study, rows, peak)) warnIfSteppedOver(study, rows, peak, stroke);
    } else if (temperature && !rows.some(stroke)) warnIfSteppedOver(study, rows, peak, heating);
  }
}
