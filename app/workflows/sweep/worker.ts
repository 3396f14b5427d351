// A process that checks and runs one case after another for a sweep, so that each need not start Node again.
import { setFlagsFromString } from 'node:v8';
import type { Watcher } from '../../run/run-case.ts';
import type { Job } from '../../run/workers/protocol.ts';
import { serveJobs } from '../../run/workers/serve.ts';
import { checkRun, validateRun, type Checked, type CheckTask } from './check-task.ts';
import { performRun, type RunTask } from './run-task.ts';

const STEP_MILLISECONDS = 250;

export interface SweepJobs {
  validate: Job<CheckTask, void>;
  check: Job<CheckTask, Checked>;
  run: Job<RunTask, void, { step: number; steps: number }>;
}

function stepReporter(emit: (event: SweepJobs['run']['event']) => void): Watcher {
  let [steps, due] = [0, 0];
  return {
    begin: (run) => void (steps = run.steps),
    step({ step }) {
      if (performance.now() < due) return;
      due = performance.now() + STEP_MILLISECONDS;
      emit({ step, steps });
    },
  };
}

/**
 * Over many small runs all the set-up code gets warm, and each worker would spend seconds optimising it for little
 * gain. Thirty times the usual patience leaves the hot loops. Later releases of V8 do not have this flag.
 */
function optimiseOnlyHotCode(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=2000000');
}

export function serveSweep(): void {
  optimiseOnlyHotCode();
  serveJobs<SweepJobs>({
    validate: validateRun,
    check: (task, { signal }) => checkRun(task, signal),
    run: (task, { signal, emit }) => performRun(task, signal, stepReporter(emit)),
  });
  // The parent has finished, or was killed. A run has its checkpoint, and must not outlive the sweep.
  process.on('disconnect', () => process.exit());
}
