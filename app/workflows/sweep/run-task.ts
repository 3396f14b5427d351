// One run of a sweep, as both engines do it.
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { NumericalError } from '../../../fem/model/errors.ts';
import { InputError } from '../../base/errors.ts';
import { isLocked } from '../../results/folder-lock.ts';
import { runCase, type Watcher } from '../../run/run-case.ts';
import { inputFile, SWEEP_FILES } from './records/folder.ts';
import { forgetFailure, recordFailure, timedOut } from './records/run-record.ts';
import { timeLimitSignal } from './time-limit.ts';

/** A killed process on another machine takes a while to be known for dead. */
const LOCK_SECONDS = 120;

export interface RunTask {
  /** The sweep's. */
  folder: string;
  name: string;
  threads?: number;
  timeLimit?: number;
  strict?: boolean;
}

function isDiskFull(error: unknown): boolean {
  const cause = (error instanceof InputError ? error.cause : error) as NodeJS.ErrnoException | undefined;
  return cause?.code === 'ENOSPC' || cause?.code === 'EDQUOT';
}

/** Starts or resumes the run. Its folder tells how it ended. Throws only if no other run could do better. */
export async function performRun(
  { folder, name, threads, timeLimit, strict }: RunTask,
  interruption: AbortSignal,
  watcher?: Watcher,
): Promise<void> {
  const out = join(folder, name);
  const limit = timeLimitSignal(timeLimit);
  const signal = AbortSignal.any([interruption, limit]);
  forgetFailure(out);
  for (let waited = 0; waited < LOCK_SECONDS && isLocked(out) && !signal.aborted; waited++)
    await setTimeout(1000);
  try {
    const input = inputFile(join(folder, SWEEP_FILES.inputs), name);
    const { status } = await runCase(input, { out, threads, resume: true, strict, signal }, [], watcher);
    if (status === 'completed') return;
  } catch (error) {
    if (isDiskFull(error)) throw error;
    if (error !== signal.reason) {
      const settled = error instanceof NumericalError;
      const known = settled || error instanceof InputError;
      const message = known ? error.message : `crackfield itself failed: ${String(error)}`;
      recordFailure(out, { status: 'failed', error: message, settled });
      return;
    }
  }
  if (limit.aborted) recordFailure(out, timedOut);
}
