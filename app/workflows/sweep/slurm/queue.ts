// What Slurm knows of a sweep. A job's name says which sweep and which runs it has, so no list of jobs can be lost.
import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { userInfo } from 'node:os';
import { SWEEP_FILES } from '../records/folder.ts';
import { timedOut, type Failure } from '../records/run-record.ts';
import { clusterOf, onCluster } from './cluster-name.ts';
import { slurm } from './commands.ts';

const failed = (error: string): Failure => ({ status: 'failed', error });

/** The states in which a job has ended, by squeue(1), with what each says of a run that has not finished. */
const ENDINGS = new Map<string, Failure | undefined>([
  ['COMPLETED', undefined],
  ['CANCELLED', undefined],
  ['PREEMPTED', undefined],
  ['REVOKED', undefined],
  ['TIMEOUT', timedOut],
  ['DEADLINE', timedOut],
  ['FAILED', failed(`its Slurm task failed. See the log in ${SWEEP_FILES.slurm}`)],
  ['OUT_OF_MEMORY', failed('its Slurm task ran out of memory. Give it more with --memory')],
  ['NODE_FAIL', failed('its Slurm node failed')],
  ['BOOT_FAIL', failed('its Slurm node failed to start')],
]);

export interface Task {
  /** Of the whole array. */
  readonly jobId: string;
  readonly state: string;
  readonly reason: string;
  readonly ended: boolean;
  readonly failure?: Failure;
}

export interface Queue {
  /** The sweep's, by their runs' places in the plan. */
  readonly tasks: Map<number, Task>;
  /** How many jobs and tasks the user has waiting or running, in this sweep or not. */
  readonly userJobs: number;
}

export function jobName(folder: string, suffix: number | string): string {
  return `crackfield-${createHash('sha256').update(realpathSync(folder)).digest('hex').slice(0, 8)}-${suffix}`;
}

/** The latest task of each run, by the run's place in the plan. A job's name ends in the place of its index 0. */
export function parseQueue(listing: string, prefix: string): Map<number, Task> {
  const tasks = new Map<number, Task>();
  for (const line of listing.split('\n').filter((each) => each.startsWith(prefix))) {
    const [offset, index, jobId, state, reason] = line.slice(prefix.length).split('|');
    const place = Number(offset) + Number(index);
    const task = { jobId, state, reason, ended: ENDINGS.has(state), failure: ENDINGS.get(state) };
    const rival = tasks.get(place);
    const isLater =
      !rival || (rival.ended === task.ended ? Number(jobId) > Number(rival.jobId) : rival.ended);
    if (Number.isInteger(place) && isLater) tasks.set(place, task);
  }
  return tasks;
}

/** Slurm forgets a task some minutes after its end. sacct would remember, but a cluster need not have it. */
export async function readQueue(folder: string): Promise<Queue> {
  const everyTask = ['--all', '--array', '--states=all', `--user=${userInfo().uid}`];
  const listing = await slurm('squeue', [
    ...onCluster(clusterOf(folder)),
    ...everyTask,
    '--noheader',
    '--format=%j|%K|%F|%T|%r',
  ]);
  const states = listing.split('\n').flatMap((line) => line.split('|').at(-2) ?? []);
  return {
    tasks: parseQueue(listing, jobName(folder, '')),
    userJobs: states.filter((state) => !ENDINGS.has(state)).length,
  };
}

export function liveJobs(queue: Map<number, Task>): string[] {
  return [...new Set([...queue.values()].filter(({ ended }) => !ended).map(({ jobId }) => jobId))];
}
