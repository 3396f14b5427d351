// A process that checks and runs one case after another for a sweep, so that each need not start Node again.
import { setFlagsFromString } from 'node:v8';
import { InputError } from '../../base/errors.ts';
import type { Watcher } from '../../run/run-case.ts';
import { checkRun, validateRun } from './check-task.ts';
import { performRun } from './run-task.ts';

const STEP_MILLISECONDS = 250;

function stepReporter(): Watcher {
  let [steps, due] = [0, 0];
  return {
    begin: (run) => void (steps = run.steps),
    step({ step }) {
      if (performance.now() < due) return;
      due = performance.now() + STEP_MILLISECONDS;
      reply({ type: 'step', step, steps });
    },
  };
}

const TASKS = { validate: validateRun, check: checkRun, run: performRun };

export type Tasks = typeof TASKS;
export type Request = { kind: keyof Tasks; task: unknown } | 'stop';
export type Reply =
  | { type: 'step'; step: number; steps: number }
  | { type: 'done'; result?: unknown; refusal?: string; residentBytes: number };

/** If the parent has gone, the `disconnect` event deals with it. */
function reply(message: Reply): void {
  process.send?.(message, undefined, undefined, () => undefined);
}

async function perform({ kind, task }: Exclude<Request, 'stop'>, signal: AbortSignal): Promise<void> {
  const outcome = await TASKS[kind](task as never, signal, stepReporter()).then(
    (result) => ({ result }),
    (error: unknown) => {
      if (error instanceof InputError) return { refusal: error.message };
      if (error !== signal.reason) process.stderr.write(String(error));
      return process.exit(1);
    },
  );
  reply({ type: 'done', ...outcome, residentBytes: process.memoryUsage.rss() });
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
  let current = new AbortController();
  const stop = (): void => current.abort();
  // Ctrl-C and a closed terminal reach the parent too, and it decides.
  process
    .on('SIGINT', () => undefined)
    .on('SIGHUP', () => undefined)
    .on('SIGTERM', stop);
  process.on('message', (request: Request) => {
    if (request === 'stop') return stop();
    current = new AbortController();
    void perform(request, current.signal);
  });
  // The parent has finished, or was killed. A run has its checkpoint, and must not outlive the sweep.
  process.on('disconnect', () => {
    stop();
    process.exit();
  });
}
