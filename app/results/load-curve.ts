import type { Summary } from '../base/api.ts';
import type { Units } from '../base/units.ts';
import { rounded, withUnit } from '../base/wording.ts';
import { parseColumn } from './force-columns.ts';

export type XY = [x: number, y: number];

/** What a column's load is called, and its unit; and the same of the motion that it works through. */
export function loadTerms(
  column: string | undefined,
  { force, length }: Units,
): Record<'load' | 'stroke', { name: string; unit?: string }> {
  return column !== undefined && parseColumn(column).isMoment
    ? {
        load: { name: 'moment', unit: force && length && `${force}·${length}` },
        stroke: { name: 'rotation', unit: 'rad' },
      }
    : { load: { name: 'force', unit: force }, stroke: { name: 'displacement', unit: length } };
}

/** "38.8 N·mm" */
export const describeLoad = (value: number, column: string | undefined, units: Units): string =>
  withUnit(Math.abs(value), loadTerms(column, units).load.unit);

/** "Peak moment 38.8 N·mm at t = 0.1" */
export const describePeak = (
  value: number,
  { column, t }: { column: string; t: number },
  units: Units,
): string =>
  `Peak ${loadTerms(column, units).load.name} ${describeLoad(value, column, units)} at t = ${rounded(t)}`;

/** Whether a run ended with its load at its largest, so that its peak is only a lower bound. */
export const endsRising = ({ peakAt, steps, failureBetween, peakForce, stressAnalysis }: Summary): boolean =>
  peakAt?.step === steps && peakForce > 0 && !failureBetween && !stressAnalysis;

/** "along −y", "about z". With a negative sign the direction is turned round. */
export function describeDirection(column: string, sign: number = 1): string {
  const { isMoment, axis } = parseColumn(column);
  if (axis === 'normal') return `along the ${sign < 0 ? 'inward' : 'outward'} normal`;
  return `${isMoment ? 'about' : 'along'} ${sign < 0 ? '−' : ''}${axis}`;
}
