// What the probes have read: against time, and along their lines.
import { unitOf, type Quantity, type Units } from '../base/units.ts';
import { labelled } from '../base/wording.ts';
import { loadColumns, parseColumn, type Row } from '../results/force-columns.ts';
import type { Axis, Figure } from './figure.ts';
import { CURVE_COLOURS, STEP_AXIS, TIME_AXIS, turnsBack } from './history-figures.ts';

/** The readings that share a figure, by the first word of their columns. */
const READINGS: Record<string, [name: string, quantity?: Quantity]> = {
  opening: ['Opening', 'length'],
  displacement: ['Displacement', 'length'],
  stress: ['Stress', 'stress'],
  damage: ['Damage'],
  temperature: ['Temperature'],
};

/** One for each kind of reading among the columns that begin so. Damage that stays at zero gets none. */
function figuresOf(
  rows: Row[],
  prefix: string,
  place: string,
  across: [column: string, axis: Axis],
  units: Units,
): Figure[] {
  return Object.entries(READINGS).flatMap(([kind, [name, quantity]]): Figure[] => {
    const columns = Object.keys(rows[0] ?? {}).filter((column) => column.startsWith(prefix + kind));
    if (columns.length === 0 || (kind === 'damage' && !rows.some((row) => row[columns[0]] > 0))) return [];
    const series = columns.map((column, index) => ({
      name: column.split('_').at(-1),
      colour: CURVE_COLOURS[index],
      pickable: across[0] === 't',
      points: rows.map((row): [number, number] => [row[across[0]], row[column]]),
    }));
    const y: Axis = {
      label: labelled(name, unitOf(quantity, units)),
      scale: kind === 'temperature' ? undefined : 'from-zero',
    };
    return [{ title: `${name} ${place}`, x: across[1], y, series }];
  });
}

/** Of the points and the gauges in a history. */
export function probeFigures(rows: Row[], units: Units): Figure[] {
  const groups = new Set(loadColumns(rows).map((column) => parseColumn(column).group));
  const names = Object.keys(rows[0] ?? {}).flatMap(
    (column) => /^(.*)\.(opening|damage)$/.exec(column)?.[1] ?? [],
  );
  // A gauge may have the name of a group, whose displacement is not the gauge's.
  return names.flatMap((name) =>
    figuresOf(
      rows,
      `${name}.`,
      `at ${name}`,
      turnsBack(rows) ? ['step', STEP_AXIS] : ['t', TIME_AXIS],
      units,
    ).slice(0, groups.has(name) ? 1 : undefined),
  );
}

/** Of a line, at the last step that it has. */
export function lineFigures(name: string, rows: Row[], units: Units): Figure[] {
  const last = rows.filter(({ step }) => step === rows.at(-1)!.step);
  const x: Axis = { label: labelled('Distance', units.length), scale: 'from-zero' };
  return figuresOf(last, '', `along ${name}`, ['distance', x], units).map((figure) => ({
    ...figure,
    note: `At step ${last[0].step}.`,
  }));
}
