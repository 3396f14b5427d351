import { greatest } from 'd3-array';
import type { ModelFacts } from '../api.ts';
import { labelled } from '../wording.ts';
import { strokeColumn, type Row } from './force-columns.ts';

export type XY = [x: number, y: number];

export interface LoadCurve {
  points: XY[];
  xLabel: string;
  yLabel: string;
}

interface Force {
  rows: Row[];
  column: string;
}

/**
 * Forces against their displacements, or against time unless all their groups move. A push is drawn as a test machine
 * shows it: rising to the right. The first force sets the direction for all, so that an opposite one shows as such.
 */
export function loadCurves(forces: Force[], units: ModelFacts['units']): LoadCurve[] {
  const moves = forces.every(({ rows, column }) => rows.some((row) => row[strokeColumn(column)]));
  const lead = forces[0].column;
  const sign = greatest(forces[0].rows, (row) => Math.abs(row[lead]))![lead] < 0 ? -1 : 1;
  return forces.map(({ rows, column }) => {
    const [group, direction] = [column.slice(0, -'.force_x'.length), (sign < 0 ? '−' : '') + column.at(-1)];
    const stroke = strokeColumn(column);
    return {
      points: rows.map((row) => [moves ? sign * row[stroke] : row.t, sign * row[column]]),
      xLabel: moves ? labelled(`Displacement along ${direction}`, units.length) : 'Time t',
      yLabel: labelled(`Force on ${group} along ${direction}`, units.force),
    };
  });
}

export function loadCurve(rows: Row[], column: string, units: ModelFacts['units']): LoadCurve {
  return loadCurves([{ rows, column }], units)[0];
}
