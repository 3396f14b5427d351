// What is plotted from a run's table.
import { computed, signal } from '@preact/signals';
import { unitOf, type Quantity } from '../../base/units.ts';
import { capitalised, labelled } from '../../base/wording.ts';
import { loadColumns, mainForce, strokeColumn } from '../../results/force-columns.ts';
import { describeDirection, loadTerms } from '../../results/load-curve.ts';
import type { Row } from '../../server/protocol/app-state.ts';
import { kinematics, resultUnits, rows } from '../state/results.ts';
import { colours } from '../state/theme.ts';
import type { Chart, Curve } from './figure.ts';
import { naturalFactor, overlays, type Measured } from './overlays.ts';

const unit = (quantity: Quantity): string | undefined => unitOf(quantity, resultUnits.value);

export const chosenForce = signal<string | undefined>(undefined);
export const drivingForce = computed(() => mainForce(rows.value));
export const shownForce = computed(
  () => loadColumns(rows.value).find((name) => name === chosenForce.value) ?? drivingForce.value,
);

/** A push is plotted as a test machine would show it, with both signs turned. */
function forceCurve(table: Row[], column: string): Pick<Curve, 'x' | 'y'> & { sign: number } {
  const sign = table.reduce((sum, row) => sum + row[strokeColumn(column)], 0) < 0 ? -1 : 1;
  return {
    x: table.map((row) => sign * row[strokeColumn(column)]),
    y: table.map((row) => sign * row[column]),
    sign,
  };
}

function measuredCurve(measured: Measured): Pick<Curve, 'x' | 'y'> {
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const { column, factor = naturalFactor(measured, axis) } = measured[axis];
    return measured.columns[column].values.map((value) => factor * value);
  });
  return { x, y };
}

export const forceChart = computed((): Chart => {
  const column = shownForce.value ?? '';
  const { sign, ...own } = forceCurve(rows.value, column);
  const others = overlays.value.map((overlay): Curve => {
    if ('columns' in overlay)
      return { name: overlay.name, colour: overlay.colour, look: 'dots', ...measuredCurve(overlay) };
    const theirs = loadColumns(overlay.rows).includes(column) ? column : mainForce(overlay.rows);
    return { name: overlay.name, colour: overlay.colour, ...forceCurve(overlay.rows, theirs ?? '') };
  });
  const { load, stroke } = loadTerms(column, resultUnits.value ?? {});
  return {
    label: `${capitalised(load.name)} against ${stroke.name}`,
    xTitle: labelled(`${capitalised(stroke.name)} ${describeDirection(column, sign)}`, stroke.unit),
    yTitle: labelled(capitalised(load.name), load.unit),
    curves: [...others, { name: 'This run', colour: colours.value.accent, isOwn: true, ...own }],
  };
});

export const HISTORY_TABS = {
  energy: 'Energy',
  crack: 'Crack',
  iterations: 'Iterations',
  condition: 'Condition',
};
export const historyTab = signal<keyof typeof HISTORY_TABS>('energy');

/** The path's length. Runs in 3D, and those of earlier releases, have only the smeared size. */
function crackSeries(): [string, Record<string, string>] {
  const tables = [
    rows.value,
    ...overlays.value.flatMap((overlay) => ('rows' in overlay ? [overlay.rows] : [])),
  ];
  if (tables.every((table) => table.some((row) => Number.isFinite(row.crack_length))))
    return [labelled('Crack length', unit('length')), { crack_length: 'Path' }];
  const isArea = ['3d', 'axisymmetric'].includes(kinematics.value ?? '');
  const title = isArea
    ? labelled('Smeared crack area', unit('area'))
    : labelled('Smeared crack size', unit('length'));
  return [title, { crack_size: 'Smeared' }];
}

export const historyChart = computed((): Chart => {
  const [yTitle, series]: [string, Record<string, string>] = {
    energy: [
      labelled('Energy', unit('energy')),
      { elastic_energy: 'Elastic', fracture_energy: 'Fracture', external_work: 'Work done' },
    ],
    crack: crackSeries(),
    iterations: [
      'Iterations in a step',
      { displacement_iterations: 'Displacement', damage_iterations: 'Damage', passes: 'Passes' },
    ],
    condition: ['Condition number', { condition_number: 'Stiffness' }],
  }[historyTab.value] as [string, Record<string, string>];
  const { accent, crack, muted } = colours.value;
  const curvesOf = (table: Row[], look: (index: number, name: string) => Omit<Curve, 'x' | 'y'>): Curve[] =>
    Object.entries(series)
      .map(([column, name], index) => ({
        x: table.map(({ t }) => t),
        y: table.map((row) => row[column]),
        ...look(index, name),
      }))
      .filter(({ y }) => y[0] !== undefined);
  const others = overlays.value.flatMap((overlay) =>
    'rows' in overlay
      ? curvesOf(overlay.rows, (index, name) => ({
          name: `${name}, ${overlay.name}`,
          colour: overlay.colour,
          look: index > 0 ? 'dashed' : undefined,
        }))
      : [],
  );
  return {
    label: `${HISTORY_TABS[historyTab.value]} against time`,
    xTitle: 'Time t',
    yTitle,
    logarithmic: historyTab.value === 'condition',
    legend: Object.keys(series).length > 1,
    curves: [
      ...others,
      ...curvesOf(rows.value, (index, name) => ({
        name,
        colour: [accent, crack, muted][index],
        isOwn: true,
      })),
    ],
  };
});
