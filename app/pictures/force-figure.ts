// Force against displacement, or moment against rotation.
import { greatest, maxIndex } from 'd3-array';
import type { Units } from '../base/units.ts';
import { capitalised, labelled, withUnit } from '../base/wording.ts';
import { parseColumn, strokeColumn, type Row } from '../results/force-columns.ts';
import { describeDirection, loadTerms, type XY } from '../results/load-curve.ts';
import type { Figure, Series } from './figure.ts';
import { TIME_AXIS, turnsBack } from './history-figures.ts';

/** A column of a run's history, and how to draw it. */
export type Force = { rows: Row[]; column: string } & Partial<Omit<Series, 'points'>>;

/**
 * The first force names the axes, and is drawn on top. A push is drawn as a test machine shows it, rising to the right,
 * and the other forces keep that direction, so that an opposite one shows as such. If a group does not move, the forces
 * are drawn against time, unless there are `measured` curves, which have no time.
 */
export function forceFigure(forces: Force[], units: Units, measured: Series[] = []): Figure {
  const moves =
    measured.length > 0 || forces.every(({ rows, column }) => rows.some((row) => row[strokeColumn(column)]));
  const lead = forces[0].column;
  const sign = (greatest(forces[0].rows, (row) => Math.abs(row[lead]))?.[lead] ?? 0) < 0 ? -1 : 1;
  const [{ load, stroke }, direction] = [loadTerms(lead, units), describeDirection(lead, sign)];
  const curves = forces.map(({ rows, column, ...style }): Series => {
    const across = strokeColumn(column);
    const points = rows.map((row): XY => [moves ? sign * row[across] : row.t, sign * row[column]]);
    return { colour: 'accent', ...style, points };
  });
  // Under control, one step can span the whole elastic range.
  const approaches = curves.flatMap(({ points, colour }, index): Series[] =>
    moves && turnsBack(forces[index].rows) ? [{ colour, look: 'dashed', points: [[0, 0], points[0]] }] : [],
  );
  const strokeLabel = labelled(`${capitalised(stroke.name)} ${direction}`, stroke.unit);
  const loadLabel = labelled(
    `${capitalised(load.name)} on ${parseColumn(lead).group} ${direction}`,
    load.unit,
  );
  return {
    title: `${capitalised(load.name)} against ${moves ? stroke.name : 'time'}`,
    x: moves ? { label: strokeLabel, scale: 'from-zero' } : TIME_AXIS,
    y: { label: loadLabel, scale: 'from-zero' },
    series: [...measured, ...curves.toReversed(), ...approaches],
  };
}

export function forceFigureWithPeak(rows: Row[], column: string, units: Units): Figure {
  const figure = forceFigure([{ rows, column, pickable: true }], units);
  const [curve] = figure.series;
  const index = maxIndex(curve.points, ([, force]) => force);
  const peak = curve.points[index];
  const tip = `Peak ${withUnit(peak[1], loadTerms(column, units).load.unit)} at step ${rows[index].step}`;
  const mark: Series = { points: [peak], colour: 'crack', look: 'dots', tips: [tip] };
  return { ...figure, note: `${tip}.`, series: [...figure.series, mark] };
}
