import { basename } from 'node:path';
import { greatest, groups, least } from 'd3-array';
import type { VNode } from 'preact';
import { capitalised, counted, kindOf } from '../../base/wording.ts';
import { PALETTE } from '../../pictures/figure.ts';
import { kinematicsOf, peakOf, sweepPeak } from '../../results/quantities.ts';
import { Heading, KeyFigures, Notice, shown, Status, type KeyFigure } from './blocks.tsx';
import type { ReportedRun, SweepReport } from './gather-sweep.ts';
import { CaseListing, ModelSection } from './model-section.tsx';
import { parameterOf } from './parameters.ts';
import { Overlays, Peaks } from './sweep-charts.tsx';
import { RunTable } from './sweep-table.tsx';

const [MAX_NAMES, MAX_KINDS] = [6, 8];

function keyFigures({ runs, sample }: SweepReport): KeyFigure[] {
  const completed = runs.filter(({ results }) => results);
  const peak = ({ results }: ReportedRun): number => peakOf(results!);
  const { name, unit } = sweepPeak(runs, sample?.summary.units);
  const extremes = { Lowest: least(completed, peak), Highest: greatest(completed, peak) };
  return [
    { name: 'Runs completed', value: String(completed.length), unit: `of ${runs.length}` },
    ...Object.entries(extremes).flatMap(([which, run]) =>
      run
        ? [
            {
              name: `${which} ${name.replace(/^Largest /, '').replace(/^P/, 'p')}, in ${run.name}`,
              value: shown(peak(run)),
              unit,
            },
          ]
        : [],
    ),
  ];
}

/** The first message of each kind stands for the rest. */
function digest(runs: ReportedRun[], messagesOf: (run: ReportedRun) => string[]): string[] {
  const all = runs.flatMap((run) => messagesOf(run).map((message) => ({ name: run.name, message })));
  const kinds = groups(all, ({ message }) => kindOf(message));
  const lines = kinds.slice(0, MAX_KINDS).map(([, [first, ...rest]]) => {
    const names = rest
      .slice(0, MAX_NAMES)
      .map(({ name }) => name)
      .join(', ');
    const more = rest.length > MAX_NAMES ? ` and ${counted(rest.length - MAX_NAMES, 'other')}` : '';
    return `${first.name}: ${first.message.replace(/\.$/, '')}${names && `. Likewise ${names}${more}`}`;
  });
  const left = kinds.length - MAX_KINDS;
  return left > 0 ? [...lines, `The runs' folders have ${counted(left, 'other message')}`] : lines;
}

function shortfall({ runs }: SweepReport): string[] {
  const open = runs.filter(({ status }) => status === 'pending' || status === 'interrupted').length;
  return [
    ...(open > 0 ? [`The sweep is unfinished: ${counted(open, 'run')} of ${runs.length} had not ended`] : []),
    ...digest(runs, ({ error }) => (error === undefined ? [] : [error])),
  ];
}

export function SweepPage({ sweep }: { sweep: SweepReport }): VNode {
  const { runs, paths, sample } = sweep;
  const parameters = paths.map((path) => parameterOf(path, runs));
  const props = { sweep, parameters, colours: parameters[0]?.colours ?? runs.map(() => PALETTE.accent) };
  const kinematics = sample && kinematicsOf(sample.summary, paths);
  const isNew = (message: string): boolean =>
    !sweep.warnings.some((known) => kindOf(known).includes(kindOf(message)));
  const warnings = digest(runs, ({ messages = [] }) => messages.filter(isNew));
  return (
    <>
      <Heading kind="Parameter study" title={sweep.title}>
        {groups(runs, ({ status }) => status).map(([status, { length }]) => (
          <Status status={status} text={`${length} ${status}`} />
        ))}
        {kinematics && <span>{capitalised(kinematics)}</span>}
        <span>crackfield {sweep.crackfield}</span>
      </Heading>
      <KeyFigures figures={keyFigures(sweep)} />
      <Notice tone="error" title="Runs that did not complete" lines={shortfall(sweep)} />
      <Notice tone="warning" title="Warnings" lines={[...sweep.warnings, ...warnings]} />
      <Overlays {...props} />
      <Peaks {...props} />
      <RunTable {...props} />
      {sample?.loaded && (
        <>
          <ModelSection loaded={sample.loaded} varied={paths} />
          <CaseListing title={`Case file of ${basename(sample.folder)}`} loaded={sample.loaded} />
        </>
      )}
    </>
  );
}
