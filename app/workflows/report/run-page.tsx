import { max, sum } from 'd3-array';
import type { VNode } from 'preact';
import { describeBreak } from '../../../fem/stepping/breakage.ts';
import { capitalised, counted, describeKinematics, rounded } from '../../base/wording.ts';
import { stressFigures } from '../../results/peak-stresses.ts';
import { headlines } from '../../results/quantities.ts';
import { Facts, Heading, KeyFigures, Notice, shown, Status, type KeyFigure } from './blocks.tsx';
import { cautions } from './cautions.ts';
import { CrackSection } from './crack-section.tsx';
import type { RunReport } from './gather-run.ts';
import { HistorySection } from './history-section.tsx';
import { IntensitySection } from './intensity-section.tsx';
import { CaseListing, ModelSection } from './model-section.tsx';
import { ProbeSection } from './probe-section.tsx';
import { StressSection } from './stress-section.tsx';

function keyFigures({ summary, rows }: RunReport): KeyFigure[] {
  const { peakAt, peakForce } = summary;
  const peak = peakAt && { peak_force: peakForce, peak_displacement: Math.abs(peakAt.displacement) };
  const values: Record<string, number | undefined> = { ...rows.at(-1), ...peak, ...stressFigures(summary) };
  const broke = summary.failureLoad !== undefined && summary.status === 'completed';
  return headlines(summary, Number.isFinite(values.crack_length))
    .filter(([column]) => values[column] !== undefined)
    .map(([column, quantity]) => ({
      ...quantity,
      value: shown(values[column]),
      ...(broke && column === 'peak_force' && { name: 'Failure load', value: shown(summary.failureLoad) }),
    }));
}

function shortfall({ summary: { status, error }, rows }: RunReport): string[] {
  if (status === 'completed') return [];
  const last = rows.at(-1);
  return [
    error ?? 'it was interrupted, or is still going',
    last
      ? `The results below end at step ${last.step}, t = ${rounded(last.t)}, and are not those of the whole load`
      : 'No step was finished, so there are no results',
  ];
}

function failure({ summary: { status, failureBetween } }: RunReport): string[] {
  if (status !== 'completed' || !failureBetween) return [];
  return [`${describeBreak(failureBetween)}. The results are those of the last state that carried the load`];
}

function computation({ summary, rows }: RunReport): [string, string][] {
  const imbalance = max(rows, (row) => row.force_imbalance) ?? NaN;
  const solver = (system: 'displacement' | 'damage'): [string, string] => [
    `${capitalised(system)} solver`,
    `${summary.methods[system].method}, ${counted(summary.iterations[system], 'iteration')}`,
  ];
  return [
    ['Mesh', `${counted(summary.nodes, 'node')}, ${counted(summary.cells, 'cell')}`],
    [
      'Steps',
      `${rows.length}${summary.cameApart ? ', until the part had broken' : summary.stoppedEarly ? ', until the force had fallen' : ''}`,
    ],
    ...(Number.isFinite(imbalance)
      ? [['Largest imbalance', `${rounded(imbalance, 2)} of the largest force`] as [string, string]]
      : []),
    ...(summary.stressAnalysis
      ? [solver('displacement')]
      : [
          ['Passes', String(sum(rows, (row) => row.passes))] as [string, string],
          solver('displacement'),
          solver('damage'),
        ]),
    ['Run time', `${rounded(summary.seconds, 3)} s on ${counted(summary.threads, 'thread')}`],
  ];
}

export function RunPage({ run }: { run: RunReport }): VNode {
  const { summary, loaded, pictures, rows } = run;
  return (
    <>
      <Heading kind={summary.stressAnalysis ? 'Stress analysis' : 'Fracture analysis'} title={summary.title}>
        <Status status={summary.status} />
        <span>{capitalised(describeKinematics(summary))}</span>
        <span>{counted(rows.length, 'step')}</span>
        <span>crackfield {summary.crackfield}</span>
      </Heading>
      <Notice tone="error" title="This run did not complete" lines={shortfall(run)} />
      {rows.length > 0 && <KeyFigures figures={keyFigures(run)} />}
      <Notice tone="warning" title="Warnings" lines={cautions(run)} />
      <Notice tone="warning" title="Failure" lines={failure(run)} />
      {summary.stressAnalysis ? <StressSection run={run} /> : <CrackSection run={run} />}
      <HistorySection run={run} />
      <IntensitySection run={run} />
      <ProbeSection run={run} />
      <ModelSection loaded={loaded} picture={pictures.mesh}>
        <Facts title="Computation" facts={computation(run)} />
      </ModelSection>
      {loaded && <CaseListing title="Case file" loaded={loaded} />}
    </>
  );
}
