// What can make the curve of a run under control mislead.
import { greatest, max, pairs } from 'd3-array';
import { controlledName, CRACK_SIZE, type Control } from '../../fem/model/control.ts';
import { rounded } from '../base/wording.ts';
import type { ForcePoint, Row } from '../results/force-columns.ts';

/** The load may fall by this part in the step after its peak, and by the second part if it rose as steeply to it. */
const STEEPEST = { fall: 0.15, corner: 0.05 };
/** A step's work may miss its gain in energy by these parts of the largest elastic energy: falling short, and in excess. */
const MISFIT = { short: 0.05, excess: 0.1 };

/** The work along the straight line between two rows, less the energy gained. It is the area between that line and the curve. */
const misfit = ([before, row]: [Row, Row]): number => {
  const balance = (each: Row): number =>
    each.external_work + (each.thermal_work ?? 0) - each.elastic_energy - each.fracture_energy;
  return balance(row) - balance(before);
};

/** Why the steps may have passed over the peak. The step before it can hide about as much as the step after it loses. */
export function hiddenPeak(
  rows: Row[],
  { column, force, step }: ForcePoint,
  control: Control,
): string | undefined {
  const fall = 1 - rows[step]?.[column] / force;
  const near = pairs(rows.slice(Math.max(0, step - 2), step + 1));
  const bulge = -Math.min(...near.map(misfit)) / max(rows, (row) => row.elastic_energy)!;
  const rise = 1 - rows[step - 2]?.[column] / force;
  const isSteep = fall > STEEPEST.fall || Math.min(rise, fall) > STEEPEST.corner;
  if (!(isSteep || bulge > MISFIT.short)) return undefined;
  const sign = isSteep
    ? `falls by ${rounded(100 * fall, 2)}% in the next`
    : 'the curve bends sharply between the steps there';
  return (
    `${column} is ${rounded(Math.abs(force), 3)} at step ${step}, and ${sign}, so the true peak may be well above that. ` +
    `Give a control.step of ${rounded(control.step / 5, 1)} or less`
  );
}

/** A crack that jumps releases energy that nothing takes up. */
export function jump(rows: Row[], control: Control): string | undefined {
  const worst = greatest(pairs(rows), misfit);
  const part = worst ? misfit(worst) / max(rows, (row) => row.elastic_energy)! : 0;
  if (!(part > MISFIT.excess)) return undefined;
  const remedy =
    control.by === CRACK_SIZE
      ? 'Give a smaller control.step'
      : `If a smaller control.step does not help, ${controlledName(control)} itself snaps back: set control.by to ${CRACK_SIZE}`;
  return (
    `the curve is not followed in step ${worst![1].step}: the crack jumps, and ${rounded(100 * part, 2)}% of the largest ` +
    `elastic energy is lost. ${remedy}`
  );
}
