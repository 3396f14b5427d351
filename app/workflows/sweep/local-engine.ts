// Runs a sweep on this machine.
import { join, resolve } from 'node:path';
import { min } from 'd3-array';
import { machineCores } from '../../../solver/threads/machine.ts';
import { MAX_THREADS } from '../../../solver/threads/workspace.ts';
import { Crash } from '../../run/workers/faults.ts';
import { recordFailure, timedOut } from './records/run-record.ts';
import type { Tracker } from './records/tracker.ts';
import type { Resources, SweepOptions, SweepRun } from './records/types.ts';
import { shareOut, usableMemory, type Capacity } from './share-out.ts';
import type { WorkerPool } from './worker-pool.ts';

/** Runs side by side gain more than threads do, so threads get only the cores that are left over. */
export function divideMachine(
  runs: Pick<SweepRun, 'memory'>[],
  { jobs, threads }: Resources,
  cores: number,
  bytes: number,
): Capacity & { threads?: number } {
  const most = Math.min(runs.length, jobs ?? Math.floor(cores / (threads ?? 1)));
  const fitting = Math.floor(bytes / (min(runs, ({ memory }) => memory) ?? 1));
  const atOnce = Math.max(1, Math.min(most, fitting));
  // A run on its own chooses its threads as `crackfield run` does.
  const share = atOnce === 1 ? undefined : Math.max(1, Math.min(MAX_THREADS, Math.floor(cores / atOnce)));
  return { jobs: atOnce, bytes, threads: threads ?? share };
}

export async function runLocally(tracker: Tracker, pool: WorkerPool, options: SweepOptions): Promise<void> {
  const { timeLimit, onEvent } = options;
  const folder = resolve(tracker.sweep.folder);
  const runs = tracker.unsettled;
  const { threads, ...capacity } = divideMachine(runs, options, machineCores(), usableMemory());

  async function attempt(name: string, signal: AbortSignal): Promise<SweepRun> {
    const started = performance.now();
    try {
      await pool.perform('run', { folder, name, threads, timeLimit, strict: tracker.sweep.strict }, signal, {
        timeLimit,
        onEvent: (progress) => onEvent?.({ type: 'step', name, ...progress }),
      });
    } catch (error) {
      if (!(error instanceof Crash)) throw error;
      const late = performance.now() - started > 1000 * (timeLimit ?? Infinity);
      if (!signal.aborted)
        recordFailure(join(folder, name), late ? timedOut : { status: 'failed', error: error.message });
    }
    return tracker.refresh(name);
  }

  await shareOut(
    runs,
    capacity,
    ({ memory }) => memory,
    options.signal,
    async ({ name }, signal) => {
      onEvent?.({ type: 'start', name });
      try {
        const { settled, status } = await attempt(name, signal);
        // What is not the model's doing, such as a killed process, may not happen twice.
        if (!settled && status !== 'timed-out') await attempt(name, signal);
      } finally {
        tracker.ended(name);
      }
    },
  );
}
