import { cumsum, groups } from 'd3-array';
import type { VNode } from 'preact';
import { formatPoint } from '../../../meshes/geometry.ts';
import type { Point } from '../../../meshes/mesh.ts';
import { distance } from '../../../meshes/points.ts';
import { unitOf } from '../../base/units.ts';
import { labelled } from '../../base/wording.ts';
import type { Figure } from '../../pictures/figure.ts';
import { historyFigure } from '../../pictures/history-figures.ts';
import type { Row } from '../../results/force-columns.ts';
import { mostLoadedRow } from '../../results/intensity-rows.ts';
import type { RunFacts } from '../../results/quantities.ts';
import { Section, shown } from './blocks.tsx';
import { Chart } from './chart.tsx';
import type { RunReport } from './gather-run.ts';

const pointOf = ({ x, y, z }: Row): Point => [x, y, z];

/** The history's figure, with the distance along the front in place of time. */
function frontFigure(tip: number, rows: Row[], facts: RunFacts): Figure {
  const way = cumsum(rows, (row, index) =>
    index > 0 ? distance(pointOf(row), pointOf(rows[index - 1])) : 0,
  );
  return {
    ...historyFigure(
      'intensity',
      rows.map((row, index) => ({ ...row, t: way[index] })),
      facts,
    ),
    title: `Along front ${tip}`,
    note: `From ${formatPoint(pointOf(rows[0]), 3)}, at step ${rows[0].step}.`,
    x: { label: labelled('Distance along the front', facts.units.length), scale: 'from-zero' },
  };
}

export function IntensitySection({ run }: { run: RunReport }): VNode | null {
  const { intensity, rows, summary } = run;
  const step = intensity.findLast(({ j }) => Number.isFinite(j))?.step;
  if (step === undefined) return null;
  const isSolid = summary.kinematics === '3d';
  const tips = groups(
    intensity.filter((row) => row.step === step),
    ({ tip }) => tip,
  );
  const figures = [
    ...(rows.length > 1 ? [historyFigure('intensity', rows, summary)] : []),
    ...tips.filter(([, own]) => own.length > 1).map(([tip, own]) => frontFigure(tip, own, summary)),
  ];
  const [k, j] = (['intensity', 'toughness'] as const).map((quantity) => unitOf(quantity, summary.units));
  const hasFactor = intensity.some((row) => row.critical_factor > 0);
  const columns = {
    k1: labelled('K I', k),
    k2: labelled('K II', k),
    k3: labelled('K III', k),
    k_error: 'Likely error of K',
    j: labelled('J', j),
    ...(hasFactor && { critical_factor: 'Critical load factor' }),
  };
  return (
    <Section title="Stress intensity">
      <p>
        At step {step}
        {isSolid && ', at the most loaded station of each front'}. The likely error is the largest difference
        between three domains. For a sharp crack it also has an estimate of what the mesh misses, which makes
        K too low.
        {hasFactor && ' The critical factor on all the loads brings the crack to its toughness.'}
      </p>
      <div class="scroller">
        <table class="readings">
          <thead>
            <tr>
              <th>{isSolid ? 'Front' : 'Tip'}</th>
              <th>At</th>
              {Object.values(columns).map((name) => (
                <th class="number">{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {tips.map(([tip, own]) => {
              const row = mostLoadedRow(own) ?? own[0];
              return (
                <tr>
                  <th scope="row">{tip}</th>
                  <td>{formatPoint(pointOf(row), isSolid ? 3 : 2)}</td>
                  {Object.keys(columns).map((column) => (
                    <td class="number">{shown(row[column])}</td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <div class="figures">
        {figures.map((figure) => (
          <Chart figure={figure} />
        ))}
      </div>
    </Section>
  );
}
