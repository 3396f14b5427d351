import { useSignal } from '@preact/signals';
import { max } from 'd3-array';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { describeBreak } from '../../../fem/stepping/breakage.ts';
import { counted, describeKinematics, formatDuration, withUnit } from '../../base/wording.ts';
import { loadTerms } from '../../results/load-curve.ts';
import { describeStresses } from '../../results/peak-stresses.ts';
import type { Run } from '../../server/protocol/app-state.ts';
import { Note, Warnings } from '../controls/blocks.tsx';
import { More } from '../controls/more.tsx';
import { drivingForce } from '../plots/run-figures.ts';
import { server } from '../state/connection.ts';
import { hasTemperature, rows } from '../state/results.ts';
import { FaultNotes } from './fault-note.tsx';
import { Advice } from './run-advice.tsx';

const PHASES: Record<Run['phase'], string> = {
  starting: 'Starting',
  running: 'Running',
  pausing: 'Finishing the step',
  paused: 'Paused',
  stopping: 'Stopping',
};
const ENDINGS = {
  completed: ['Completed', 'good'],
  failed: ['Failed', 'error'],
  interrupted: ['Interrupted', 'warning'],
};

function Elapsed({ since }: { since: number }): VNode {
  const now = useSignal(Date.now());
  useEffect(() => {
    const timer = setInterval(() => (now.value = Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  return <>{formatDuration(Math.max(0, now.value - since) / 1000)}</>;
}

export function RunStatus(): VNode {
  const [run, results, faults] = [server.run.value, server.results.value, server.runFaults.value];
  const summary = results?.summary;
  const [label, tone] = run
    ? [PHASES[run.phase], 'info']
    : results?.runsElsewhere
      ? ['Running elsewhere', 'info']
      : ENDINGS[summary?.status ?? 'failed'];
  const force = drivingForce.value;
  const peak = run
    ? force && max(rows.value, (row) => Math.abs(row[force]))
    : (summary?.failureLoad ?? summary?.peakForce);
  const { name, unit } = loadTerms(force, summary?.units ?? {}).load;
  const broke = !run && summary?.failureBetween;
  const steps = results?.steps ?? 0;
  return (
    <section class="block run-status" aria-label="Run">
      <div class="figures">
        <div>
          <span class={`state ${tone}`} role="status">
            {label}
          </span>
          <b>{run?.steps ? `${steps} of ${counted(run.steps, 'step')}` : counted(steps, 'step')}</b>
        </div>
        <div title={summary && describeKinematics(summary)}>
          <span>{broke ? 'Failure load' : `Peak ${name}`}</span>
          <b>
            {typeof peak === 'number' && steps > 0 && (force || !hasTemperature.value)
              ? withUnit(peak, unit)
              : '–'}
          </b>
        </div>
        <div>
          <span>Time</span>
          <b>{run ? <Elapsed since={run.started} /> : summary ? formatDuration(summary.seconds) : '–'}</b>
        </div>
      </div>
      {run && <progress aria-label="Progress of the run" max={run.steps ?? 1} value={steps} />}
      {summary && (
        <p class="help">
          {[
            describeKinematics(summary),
            counted(summary.nodes, 'node'),
            summary.stoppedEarly &&
              `ended when ${summary.cameApart ? 'the part had broken' : 'the force had fallen'}`,
            broke && describeBreak(broke),
          ]
            .filter(Boolean)
            .join(' · ')}
        </p>
      )}
      {summary?.peakStress &&
        describeStresses(summary.peakStress, summary.units, steps > 1).map(([name, value]) => (
          <p>
            Largest {name} {value}
          </p>
        ))}
      <FaultNotes faults={faults} />
      {summary?.error && faults.length === 0 && <Note tone="error" text={summary.error} />}
      {results && !run && <Advice results={results} />}
      {summary && summary.warnings.length > 0 && (
        <More label={counted(summary.warnings.length, 'warning')} tone="warning">
          <Warnings warnings={summary.warnings} />
        </More>
      )}
    </section>
  );
}
