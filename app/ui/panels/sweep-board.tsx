// A sweep's runs as they come in: a plot of the peak load, and a table from which any can be opened.
import { Play, Workflow } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { capitalised, counted, labelled, rounded } from '../../base/wording.ts';
import { parameterText, peakFigure, plotParameter } from '../../pictures/peak-figure.ts';
import { peakOf, sweepPeak, type Quantity } from '../../results/quantities.ts';
import type { SweepProgress } from '../../server/protocol/app-state.ts';
import { Empty, Working } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { nameOf } from '../forms/captions.ts';
import { Plot } from '../plots/plot.tsx';
import { units } from '../state/case.ts';
import { ask, isUnderWay, server } from '../state/connection.ts';
import { show } from '../state/navigation.ts';
import { attempt } from '../state/notices.ts';

const MOST_ROWS = 1000;
const TONES = {
  completed: 'good',
  failed: 'error',
  'timed-out': 'error',
  interrupted: 'warning',
  pending: '',
};

async function openRun({ folder }: SweepProgress, name: string): Promise<void> {
  await ask('showResults', { path: `${folder}/${name}` });
  show('results');
}

function PeakPlot({ sweep, peak }: { sweep: SweepProgress; peak: Quantity }): VNode {
  const { runs } = sweep;
  const [path] = sweep.paths;
  const figure = useMemo(() => {
    const values = runs.map((run) => run.values[path]);
    return peakFigure(plotParameter(nameOf(path), values), runs, peak);
  }, [runs.filter(({ results }) => results).length, sweep.folder]);
  return <Plot figure={figure} onPick={(index) => void attempt(() => openRun(sweep, runs[index].name))} />;
}

function RunRow({ sweep, run }: { sweep: SweepProgress; run: SweepProgress['runs'][number] }): VNode {
  const { name, label, values, status, progress, results, error, steps } = run;
  return (
    <tr>
      <th scope="row">{label ?? name}</th>
      {sweep.paths.map((path) => (
        <td class="number">{parameterText(values[path])}</td>
      ))}
      <td>
        {progress === undefined ? (
          <span class={`state ${TONES[status]}`}>{capitalised(status)}</span>
        ) : (
          <progress aria-label={`Progress of ${name}`} value={progress} />
        )}
        {error && (
          <p class="help" title={error}>
            {error}
          </p>
        )}
      </td>
      <td class="number">{results && rounded(peakOf(results))}</td>
      <td class="number">
        <Button
          label="Open"
          hint={`Open ${name}`}
          look="quiet"
          disabled={steps === 0 && !progress}
          onClick={() => openRun(sweep, name)}
        />
      </td>
    </tr>
  );
}

export function SweepBoard(): VNode {
  const task = server.sweep.value;
  const sweep = task?.value;
  if (!sweep?.runs.length) {
    const checked = sweep?.checked;
    return (
      <div class="board centred">
        {isUnderWay(task) ? (
          <Working
            text={checked ? `Checking run ${checked.done} of ${checked.total}…` : 'Checking the runs…'}
          />
        ) : (
          <Empty
            icon={Workflow}
            title="Run a whole study at once"
            text="Choose what to vary, and start the sweep. Each run appears here with its peak load, ready to open."
          />
        )}
      </div>
    );
  }
  const peak = sweepPeak(sweep.runs, units.value);
  const settled = sweep.runs.filter((run) => run.settled).length;
  return (
    <section class="board" aria-label="Runs of the sweep">
      <header>
        <h2 aria-live="polite">
          {settled} of {counted(sweep.runs.length, 'run')} finished
        </h2>
        {isUnderWay(task) ? (
          <progress aria-label="Progress of the sweep" max={sweep.runs.length} value={settled} />
        ) : (
          settled < sweep.runs.length && (
            <Button
              label="Resume the sweep"
              icon={Play}
              look="primary"
              onClick={() => ask('resumeSweep', {})}
            />
          )
        )}
      </header>
      <p class="help">{sweep.folder}</p>
      {sweep.runs.some(({ results }) => results) && <PeakPlot sweep={sweep} peak={peak} />}
      <table>
        <thead>
          <tr>
            <th>Run</th>
            {sweep.paths.map((path) => (
              <th class="number">{nameOf(path)}</th>
            ))}
            <th>Status</th>
            <th class="number">{labelled(peak.name, peak.unit)}</th>
            <th />
          </tr>
        </thead>
        <tbody>
          {sweep.runs.slice(0, MOST_ROWS).map((run) => (
            <RunRow key={run.name} sweep={sweep} run={run} />
          ))}
        </tbody>
      </table>
      {sweep.runs.length > MOST_ROWS && <p class="help">The rest are in sweep.csv.</p>}
    </section>
  );
}
