// The figures of the run on show, with the runs and measurements that are laid over it.
import { computed, signal } from '@preact/signals';
import { capitalised, labelled } from '../../base/wording.ts';
import type { Figure, Series } from '../../pictures/figure.ts';
import { forceFigure, type Force } from '../../pictures/force-figure.ts';
import { historyFigure, turnsBack, type HistoryName } from '../../pictures/history-figures.ts';
import { probeFigures } from '../../pictures/probe-figures.ts';
import { loadColumns, mainForce } from '../../results/force-columns.ts';
import { loadTerms } from '../../results/load-curve.ts';
import { isOfStress, kinematics, resultUnits, rows } from '../state/results.ts';
import { measuredPoints, overlays } from './overlays.ts';

export const chosenForce = signal<string | undefined>(undefined);
export const drivingForce = computed(() => mainForce(rows.value));
export const shownForce = computed(
  () => loadColumns(rows.value).find((name) => name === chosenForce.value) ?? drivingForce.value,
);
const otherRuns = computed(() => overlays.value.filter((overlay) => 'rows' in overlay));

export const forcePlot = computed((): Figure => {
  const column = shownForce.value ?? '';
  const others = otherRuns.value.flatMap(({ rows, colour }): Force[] => {
    const theirs = loadColumns(rows).includes(column) ? column : mainForce(rows);
    return theirs === undefined ? [] : [{ rows, colour, column: theirs }];
  });
  const measured = overlays.value
    .filter((overlay) => 'columns' in overlay)
    .map((overlay): Series => ({ points: measuredPoints(overlay), colour: overlay.colour, look: 'dots' }));
  const figure = forceFigure(
    [{ rows: rows.value, column, pickable: true }, ...others],
    resultUnits.value,
    measured,
  );
  // The plot is small, and the menu above it names the group.
  const { name, unit } = loadTerms(column, resultUnits.value).load;
  return { ...figure, y: { ...figure.y, label: labelled(capitalised(name), unit) } };
});

const HISTORY_TABS = {
  energy: 'Energy',
  crack: 'Crack',
  intensity: 'K',
  probes: 'Probes',
  iterations: 'Iterations',
  condition_number: 'Condition',
};
export const chosenTab = signal<keyof typeof HISTORY_TABS>('energy');
export const chosenProbe = signal<string | undefined>(undefined);
export const probePlots = computed(() => probeFigures(rows.value, resultUnits.value));

/** Those of K and of the probes show only for a run that has them. */
export const historyTabs = computed((): Partial<typeof HISTORY_TABS> => {
  const has: Record<string, boolean> = {
    intensity: 'k1' in (rows.value[0] ?? {}),
    probes: probePlots.value.length > 0,
  };
  const tabs = { ...HISTORY_TABS, ...(isOfStress.value && { crack: 'Stress' }) };
  return Object.fromEntries(Object.entries(tabs).filter(([tab]) => has[tab] ?? true));
});
export const historyTab = computed(() => (chosenTab.value in historyTabs.value ? chosenTab.value : 'energy'));

/** The path's length. Runs in 3D, and those of earlier releases, have only the smeared size. */
function crackHistory(): HistoryName {
  if (isOfStress.value) return 'stress';
  const tables = [rows.value, ...otherRuns.value.map((run) => run.rows)];
  const hasPaths = tables.every((table) => table.some((row) => Number.isFinite(row.crack_length)));
  return hasPaths ? 'crack_length' : 'crack_size';
}

export const historyPlot = computed((): Figure => {
  if (historyTab.value === 'probes')
    return probePlots.value.find(({ title }) => title === chosenProbe.value) ?? probePlots.value[0];
  const history = historyTab.value === 'crack' ? crackHistory() : historyTab.value;
  const facts = { units: resultUnits.value, kinematics: kinematics.value, stressAnalysis: isOfStress.value };
  const bySteps = [rows.value, ...otherRuns.value.map((run) => run.rows)].some(turnsBack);
  const own = historyFigure(history, rows.value, facts, bySteps);
  const others = otherRuns.value.flatMap(({ rows, colour }) =>
    historyFigure(history, rows, facts, bySteps).series.map(({ points }, index): Series => ({
      points,
      colour,
      look: index > 0 ? 'dashed' : 'line',
    })),
  );
  return {
    ...own,
    title: `${own.title} against ${bySteps ? 'steps' : 'time'}`,
    series: [...others, ...own.series],
  };
});
