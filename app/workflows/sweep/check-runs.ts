// Checks all the runs of a sweep before any starts.
import { groups } from 'd3-array';
import { machineCores } from '../../../solver/threads/machine.ts';
import { InputError } from '../../base/errors.ts';
import { counted, kindOf } from '../../base/wording.ts';
import { Crash } from '../../run/workers/faults.ts';
import type { BaseCase } from './base-case.ts';
import type { Checked, CheckTask } from './check-task.ts';
import { MOST_BYTES } from './expected-memory.ts';
import { describeRun } from './records/table.ts';
import type { SweepOptions } from './records/types.ts';
import type { Choice } from './run-table.ts';
import { shareOut, usableMemory } from './share-out.ts';
import type { WorkerPool } from './worker-pool.ts';

const MAX_FAULTS = 5;
/** The onset is estimated for the first and the last run, and for as many others as fit in this time. */
const ONSET_MILLISECONDS = 10_000;
/** A cluster's login node has many cores, and many users. */
const LOGIN_NODE_JOBS = 4;

type NamedChoice = Choice & { name: string };
export type CheckedRun = NamedChoice & Checked;

/** Runs with the same fault get one line. */
function refusal(faults: Map<NamedChoice, string>): InputError {
  const inOrder = [...faults].sort(([a], [b]) => a.name.localeCompare(b.name));
  const lines = groups(inOrder, ([, message]) => message).map(([message, [[run], ...others]]) => {
    const varied = Object.keys(run.values);
    const reworded = message.replace(/ with --set ([^:\s]+)/g, (setting, path: string) =>
      varied.includes(path) ? `: ${path}` : setting,
    );
    const origin = run.origin === undefined ? '' : `${run.origin}: `;
    return `${origin}${describeRun(run)}${others.length > 0 ? ' and others' : ''}: ${reworded}`;
  });
  return new InputError([...lines, 'no run has started.'].join('\n'));
}

/** Warnings of one kind get one line. */
export function gatherWarnings(runs: Pick<CheckedRun, 'name' | 'warnings'>[]): string[] {
  const all = runs.flatMap(({ name, warnings }) => warnings.map((warning) => ({ name, warning })));
  return groups(all, ({ warning }) => kindOf(warning)).map(([, alike]) => {
    const [{ name, warning }] = alike;
    const others = new Set(alike.map((each) => each.name)).size - 1;
    return `${name}${others > 0 ? ` and ${counted(others, 'other')}` : ''}: ${warning}`;
  });
}

/** Saves each run's case and mesh in the folder `inputs`. Throws if any run is at fault. */
export async function checkRuns(
  runs: NamedChoice[],
  { path, text, settings }: BaseCase,
  inputs: string,
  pool: WorkerPool,
  { jobs = Infinity, engine, trust, strict, signal, onEvent }: SweepOptions,
): Promise<CheckedRun[]> {
  const cores = Math.min(jobs, machineCores(), engine === 'slurm' ? LOGIN_NODE_JOBS : Infinity);
  const checked = new Map<NamedChoice, Checked>();
  let largest = 0;

  async function checkEach(
    some: NamedChoice[],
    bytesOf: () => number,
    check: (run: NamedChoice, task: CheckTask, stop: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const faults = new Map<NamedChoice, string>();
    await shareOut(some, { jobs: cores, bytes: usableMemory() }, bytesOf, signal, async (run, stop) => {
      const all = [...settings, ...Object.entries(run.values)];
      try {
        await check(
          run,
          { name: run.name, source: { path, text }, settings: all, inputs, trust, strict },
          stop,
        );
      } catch (error) {
        if (stop.aborted || !(error instanceof InputError || error instanceof Crash)) throw error;
        faults.set(
          run,
          error instanceof Crash
            ? `it could not be checked: ${error.message.replace(/\.$/, '')}.`
            : error.message,
        );
        if (faults.size === MAX_FAULTS) throw refusal(faults);
      }
    });
    if (faults.size > 0) throw refusal(faults);
  }

  const setUpUntil = (deadline: number) => async (run: NamedChoice, task: CheckTask, stop: AbortSignal) => {
    const result = await pool.perform('check', { ...task, onset: performance.now() < deadline }, stop);
    checked.set(run, result);
    largest = Math.max(largest, result.memory);
    onEvent?.({ type: 'checking', done: checked.size, total: runs.length });
  };

  onEvent?.({ type: 'checking', done: 0, total: runs.length });
  await checkEach(
    runs,
    () => 0,
    (_, task, stop) => pool.perform('validate', task, stop),
  );
  // The ends of the ranges go first, with room for any model: they show how much memory the others may need.
  await checkEach([...new Set([runs[0], runs[runs.length - 1]])], () => MOST_BYTES, setUpUntil(Infinity));
  await checkEach(runs.slice(1, -1), () => largest, setUpUntil(performance.now() + ONSET_MILLISECONDS));
  return runs.map((run) => ({ ...run, ...checked.get(run)! }));
}
