import { greatest } from 'd3-array';
import type { ModelFacts, Summary } from '../base/api.ts';
import { capitalised, labelled, rounded, withUnit } from '../base/wording.ts';
import { parseColumn, strokeColumn, type Row } from './force-columns.ts';

export type XY = [x: number, y: number];

export interface LoadCurve {
  points: XY[];
  xLabel: string;
  yLabel: string;
}

type Units = ModelFacts['units'];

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
export const endsRising = ({ peakAt, steps, failureBetween, peakForce }: Summary): boolean =>
  peakAt?.step === steps && peakForce > 0 && !failureBetween;

/** "along −y", "about z". With a negative sign the direction is turned round. */
export function describeDirection(column: string, sign: number = 1): string {
  const { isMoment, axis } = parseColumn(column);
  if (axis === 'normal') return `along the ${sign < 0 ? 'inward' : 'outward'} normal`;
  return `${isMoment ? 'about' : 'along'} ${sign < 0 ? '−' : ''}${axis}`;
}

interface Force {
  rows: Row[];
  column: string;
}

/**
 * Forces against their displacements, or against time unless all their groups move. A push is drawn as a test machine
 * shows it: rising to the right. The first force sets the direction for all, so that an opposite one shows as such.
 */
export function loadCurves(forces: Force[], units: Units): LoadCurve[] {
  const moves = forces.every(({ rows, column }) => rows.some((row) => row[strokeColumn(column)]));
  const lead = forces[0].column;
  const sign = greatest(forces[0].rows, (row) => Math.abs(row[lead]))![lead] < 0 ? -1 : 1;
  return forces.map(({ rows, column }) => {
    const { group } = parseColumn(column);
    const [terms, direction] = [loadTerms(column, units), describeDirection(column, sign)];
    const stroke = strokeColumn(column);
    return {
      points: rows.map((row) => [moves ? sign * row[stroke] : row.t, sign * row[column]]),
      xLabel: moves
        ? labelled(`${capitalised(terms.stroke.name)} ${direction}`, terms.stroke.unit)
        : 'Time t',
      yLabel: labelled(`${capitalised(terms.load.name)} on ${group} ${direction}`, terms.load.unit),
    };
  });
}

export function loadCurve(rows: Row[], column: string, units: Units): LoadCurve {
  return loadCurves([{ rows, column }], units)[0];
}
