// What one task of a job array does. Slurm sends SIGTERM before it cancels or requeues one, so the run saves its place.
import { InputError } from '../../base/errors.ts';
import { readPlan } from './records/folder.ts';
import { readRun } from './records/run-record.ts';
import type { SweepRun } from './records/types.ts';
import { performRun, type RunTask } from './run-task.ts';

/** The run is the one at `offset` plus the task's index. */
export async function performSlurmTask(
  { offset, ...task }: Omit<RunTask, 'name'> & { offset: number },
  signal: AbortSignal,
  log: (line: string) => void,
): Promise<SweepRun> {
  const { folder } = task;
  const index = process.env.SLURM_ARRAY_TASK_ID;
  const plan = index === undefined ? undefined : readPlan(folder);
  const run = plan?.runs.at(offset + Number(index));
  if (!run) throw new InputError(`this is no task of the sweep in ${folder}. Submit it with --engine slurm.`);
  if (!readRun(folder, run).settled) {
    await performRun({ ...task, name: run.name, strict: plan!.strict }, signal, {
      begin: ({ done }) => log(`${run.name} ${done > 0 ? `goes on from step ${done}` : 'starts'}`),
      step: () => undefined,
    });
  }
  return readRun(folder, run);
}
