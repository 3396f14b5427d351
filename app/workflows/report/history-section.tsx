import type { VNode } from 'preact';
import { counted, rounded } from '../../base/wording.ts';
import type { Figure, Series } from '../../pictures/figure.ts';
import { forceFigureWithPeak } from '../../pictures/force-figure.ts';
import { historyFigure } from '../../pictures/history-figures.ts';
import { specimenFigure } from '../../pictures/specimen-figure.ts';
import { mainForce, type Row } from '../../results/force-columns.ts';
import { Section } from './blocks.tsx';
import { Chart } from './chart.tsx';
import type { RunReport } from './gather-run.ts';

/** Beyond this, only some of the steps show their values under the pointer. */
const MAX_TIPS = 300;

function withTips(figure: Figure, rows: Row[]): Figure {
  const every = Math.ceil(rows.length / MAX_TIPS);
  const series = figure.series.flatMap((curve): Series[] => {
    if (!curve.pickable) return [curve];
    const points = curve.points.filter((_, index) => index % every === 0);
    const tips = points.map(
      ([x, y], index) => `Step ${rows[every * index].step}: ${rounded(y)} at ${rounded(x)}`,
    );
    return [curve, { points, tips, colour: curve.colour, look: 'hidden' }];
  });
  return { ...figure, series };
}

function whyJIsMissing({ rows, summary }: RunReport): string | undefined {
  const empty = rows.filter((row) => Number.isNaN(row.j_integral)).length;
  if (empty === 0) return undefined;
  const reason =
    summary.emptyJ ??
    'its disc was too small, or held an edge, a load, a second material, another tip or a bend';
  return `J is left out at ${counted(empty, 'step')} of ${rows.length}: ${reason}.`;
}

export function HistorySection({ run }: { run: RunReport }): VNode | null {
  const { rows, summary } = run;
  if (rows.length <= Number(summary.stressAnalysis ?? 0)) return null;
  const column = mainForce(rows);
  const handbook = column && run.loaded && specimenFigure(run.loaded, rows, column);
  const figures = [
    ...(handbook ? [handbook] : []),
    ...(column === undefined ? [] : [forceFigureWithPeak(rows, column, summary.units)]),
    ...(['stress', 'temperature', 'energy', 'crack_length', 'crack_size', 'max_damage'] as const).map(
      (name) => historyFigure(name, rows, summary),
    ),
    { ...historyFigure('j_integral', rows, summary), note: whyJIsMissing(run) },
    historyFigure('condition_number', rows, summary),
  ];
  return (
    <Section title="Response">
      <div class="figures">
        {figures.map((figure) => figure.series.length > 0 && <Chart figure={withTips(figure, rows)} />)}
      </div>
    </Section>
  );
}
