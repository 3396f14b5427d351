import type { VNode } from 'preact';
import { lineFigures, probeFigures } from '../../pictures/probe-figures.ts';
import { mainForce } from '../../results/force-columns.ts';
import { loadTerms } from '../../results/load-curve.ts';
import { capitalised, labelled } from '../../base/wording.ts';
import type { Figure } from '../../pictures/figure.ts';
import { Facts, Section, shown } from './blocks.tsx';
import { Chart } from './chart.tsx';
import type { RunReport } from './gather-run.ts';

/** The load against each gauge's opening, as a laboratory plots it. */
function gaugeFigures({ rows, summary: { units } }: RunReport): Figure[] {
  const load = mainForce(rows);
  if (load === undefined) return [];
  const { name, unit } = loadTerms(load, units).load;
  return Object.keys(rows[0])
    .filter((column) => column.endsWith('.opening'))
    .map((column) => ({
      title: `${capitalised(name)} against the opening at ${column.slice(0, -'.opening'.length)}`,
      note: `The load is ${load}.`,
      x: { label: labelled('Opening', units.length), scale: 'from-zero' },
      y: { label: labelled(capitalised(name), unit), scale: 'from-zero' },
      series: [{ colour: 'accent', points: rows.map((row) => [row[column], row[load]]) }],
    }));
}

export function ProbeSection({ run }: { run: RunReport }): VNode | null {
  const { rows, lines, summary } = run;
  const overTime = rows.length > 1 ? [...gaugeFigures(run), ...probeFigures(rows, summary.units)] : [];
  const figures = [...overTime, ...lines.flatMap(([name, table]) => lineFigures(name, table, summary.units))];
  const readings = probeFigures(rows.slice(-1), summary.units);
  if (figures.length + readings.length === 0) return null;
  const facts = readings.map(({ title, y, series }): [string, string] => [
    title + (/ \(.*\)$/.exec(y.label)?.[0] ?? ''),
    series
      .map(({ name, points }) => `${series.length > 1 ? `${name} ` : ''}${shown(points[0][1])}`)
      .join(', '),
  ]);
  return (
    <Section title="Probes">
      <Facts title="At the last step" facts={facts} />
      <div class="figures">
        {figures.map((figure) => (
          <Chart figure={figure} />
        ))}
      </div>
    </Section>
  );
}
