import type { VNode } from 'preact';
import { unitOf } from '../../base/units.ts';
import { capitalised, counted, labelled, rounded, withUnit } from '../../base/wording.ts';
import { mainForce, type Row } from '../../results/force-columns.ts';
import { loadCurve, loadTerms, type XY } from '../../results/load-curve.ts';
import type { Axis } from './axes.ts';
import { Figure, Section, Swatches } from './blocks.tsx';
import { Chart, type Series } from './chart.tsx';
import type { RunReport } from './gather-run.ts';
import { quantities } from './quantities.ts';

const COLOURS = ['#2b62e0', '#d92d3a', '#6b7280'];
/** Beyond this, the points that answer the pointer are spread among the steps. */
const MAX_TIPS = 300;

interface Plot {
  title: string;
  note?: string;
  y: Axis;
  /** The names of the curves, by their columns. */
  curves: Record<string, string>;
}

function curve(points: XY[], rows: Row[], colour: string): Series {
  const every = Math.ceil(points.length / MAX_TIPS);
  const dots = points.flatMap((point, index) =>
    index % every
      ? []
      : [{ point, tip: `Step ${rows[index].step}: ${rounded(point[1])} at ${rounded(point[0])}` }],
  );
  return { colour, lines: [points], dots, look: 'steps' };
}

function Force({ run: { rows, summary } }: { run: RunReport }): VNode | null {
  const column = mainForce(rows);
  if (column === undefined) return null;
  const { points, xLabel, yLabel } = loadCurve(rows, column, summary.units);
  const { name, unit } = loadTerms(column, summary.units).load;
  const peak = points.reduce((a, b) => (b[1] > a[1] ? b : a));
  const tip = `Peak ${withUnit(peak[1], unit)} at step ${rows[points.indexOf(peak)].step}`;
  return (
    <Figure title={capitalised(name)} note={`${tip}.`}>
      <Chart
        label={`${capitalised(name)} curve`}
        x={{ label: xLabel, scale: 'from-zero' }}
        y={{ label: yLabel, scale: 'from-zero' }}
        series={[curve(points, rows, COLOURS[0]), { colour: COLOURS[1], dots: [{ point: peak, tip }] }]}
      />
    </Figure>
  );
}

function whyEmpty({ rows, summary }: RunReport): string | undefined {
  const empty = rows.filter((row) => Number.isNaN(row.j_integral)).length;
  if (empty === 0) return undefined;
  const reason =
    summary.emptyJ ??
    'its disc was too small, or held an edge, a load, a second material, another tip or a bend';
  return `J is left out at ${counted(empty, 'step')} of ${rows.length}: ${reason}.`;
}

function plots(run: RunReport): Plot[] {
  const { summary } = run;
  const { crack_length: length, crack_size: size, fracture_energy: energy } = quantities(summary);
  const plot = (title: string, unit: string | undefined, curves: Plot['curves']): Plot => ({
    title,
    y: { label: labelled(title, unit), scale: 'from-zero' },
    curves,
  });
  return [
    plot('Energy', energy.unit, {
      elastic_energy: 'Elastic',
      fracture_energy: 'Fracture',
      ...(Number.isFinite(run.rows[0].external_work) && { external_work: 'Work done' }),
    }),
    {
      ...plot(length.name, length.unit, { crack_length: length.name }),
      note: 'Of the path, with its branches. Drawn cracks count, and slits do not.',
    },
    {
      ...plot(size.name, size.unit, { crack_size: size.name }),
      note: 'The integral of the crack density γ. Diffuse damage and the cells add to it.',
    },
    plot('Largest damage', undefined, { max_damage: 'Damage' }),
    { ...plot('J-integral', unitOf('toughness', summary.units), { j_integral: 'J' }), note: whyEmpty(run) },
    {
      title: 'Condition number',
      y: { label: 'Of the stiffness', scale: 'logarithmic' },
      curves: { condition_number: 'κ' },
    },
  ];
}

export function HistorySection({ run }: { run: RunReport }): VNode | null {
  const { rows } = run;
  if (rows.length === 0) return null;
  const recorded = plots(run).filter(({ curves }) =>
    Object.keys(curves).every((column) => column in rows[0]),
  );
  return (
    <Section title="Response">
      <div class="figures">
        <Force run={run} />
        {recorded.map(({ title, note, y, curves }) => {
          const names = Object.values(curves);
          const series = Object.keys(curves).map((column, index) =>
            curve(
              rows.map((row) => [row.t, row[column]]),
              rows,
              COLOURS[index],
            ),
          );
          return (
            <Figure title={title} note={note}>
              <Chart label={title} x={{ label: 'Time t', scale: 'from-zero' }} y={y} series={series} />
              {names.length > 1 && <Swatches entries={names.map((name, index) => [name, COLOURS[index]])} />}
            </Figure>
          );
        })}
      </div>
    </Section>
  );
}
