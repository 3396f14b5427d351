// Runs a sweep on a cluster that shares its folder. The jobs go on whether or not this process does.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../../../base/errors.ts';
import { SWEEP_FILES } from '../records/folder.ts';
import { readRun, recordFailure } from '../records/run-record.ts';
import type { Tracker } from '../records/tracker.ts';
import type { Sweep, SweepOptions } from '../records/types.ts';
import { Backlog } from './backlog.ts';
import { SlurmIsAbsent } from './commands.ts';
import { liveJobs, readQueue, type Task } from './queue.ts';
import { cancelCollector } from './submit.ts';

/** Every look at the queue loads the controller, so the pauses grow. */
const PAUSE = { first: 500, growth: 1.2, longest: 60_000 };
/** A shared file system may show one machine's files to another this much later. */
const LAG_MILLISECONDS = 90_000;
/** Reasons for waiting that do not pass by themselves. */
const STUCK =
  /held|PartitionTimeLimit|PartitionConfig|PartitionDown|PartitionInactive|NeverSatisfied|Invalid|PerJob/i;

/** Empty for a sweep that was never on a cluster, or has been copied off it. */
export async function queueIfAny(folder: string): Promise<Map<number, Task>> {
  if (!existsSync(join(folder, SWEEP_FILES.slurm))) return new Map();
  try {
    return (await readQueue(folder)).tasks;
  } catch (error) {
    if (error instanceof SlurmIsAbsent) return new Map();
    throw error;
  }
}

/** A task that Slurm killed could not record that itself. */
export function recordEnding({ folder, runs }: Sweep, place: number, task?: Task): void {
  if (!task?.failure || place >= runs.length) return;
  const { status, name } = readRun(folder, runs[place]);
  if (status !== 'pending' && status !== 'interrupted') return;
  recordFailure(join(folder, name), task.failure);
}

/** Goes on until the runs have ended or, without `wait`, until Slurm has them all. */
async function follow(
  tracker: Tracker,
  places: number[],
  backlog: Backlog,
  options: SweepOptions,
): Promise<void> {
  const { sweep } = tracker;
  const warned = new Set<string>();
  const warnOnce = (warning: string): void => {
    if (!warned.has(warning)) options.onWarning?.(warning);
    warned.add(warning);
  };
  const tryAgain = (error: unknown): void => {
    if (!(error instanceof InputError)) throw error;
    warnOnce(`${error.message} Trying again`);
  };
  const awaited = new Map<number, { state?: string; since: number }>(
    places.map((place) => [place, { since: 0 }]),
  );
  const goesOn = (): boolean => awaited.size > 0 && !(options.wait === false && backlog.isEmpty);
  for (let pause = PAUSE.first; goesOn(); pause = Math.min(PAUSE.growth * pause, PAUSE.longest)) {
    await setTimeout(pause, undefined, { signal: options.signal }).catch(() =>
      options.signal?.throwIfAborted(),
    );
    const queue = await readQueue(sweep.folder).catch(tryAgain);
    if (!queue) continue;
    const unsubmitted = new Set(backlog.places);
    for (const [place, seen] of awaited) {
      if (unsubmitted.has(place)) continue;
      const { name } = sweep.runs[place];
      const task = queue.tasks.get(place);
      if (task?.state !== seen.state) {
        Object.assign(seen, { state: task?.state, since: performance.now() });
        if (task?.state === 'RUNNING') options.onEvent?.({ type: 'start', name });
      }
      if (task && !task.ended) {
        if (STUCK.test(task.reason))
          warnOnce(`Slurm will not start job ${task.jobId} as it is: ${task.reason}`);
        continue;
      }
      const lagging = task?.state === 'COMPLETED' && !tracker.refresh(name).settled;
      if (lagging && performance.now() - seen.since < LAG_MILLISECONDS) continue;
      recordEnding(sweep, place, task);
      awaited.delete(place);
      tracker.ended(name);
    }
    if (backlog.isEmpty) continue;
    await backlog.submit(queue).catch((error: unknown) => {
      if (queue.userJobs === 0) throw error;
      tryAgain(error);
    });
    if (backlog.places.length < unsubmitted.size) pause = Math.max(PAUSE.first, pause / 2);
  }
}

export async function runOnSlurm(tracker: Tracker, options: SweepOptions): Promise<void> {
  const { sweep } = tracker;
  const queue = await readQueue(sweep.folder);
  // Only now is it certain that a run which is out of the queue has not just finished.
  const places = [...sweep.runs.keys()].filter((place) => !tracker.refresh(sweep.runs[place].name).settled);
  if (places.length === 0 && liveJobs(queue.tasks).length === 0) return;
  const backlog = new Backlog(tracker, places, options);
  await backlog.submit(queue);
  for (const place of places) tracker.refresh(sweep.runs[place].name);
  await follow(tracker, places, backlog, options);
  if (options.wait === false) return;
  await cancelCollector(sweep.folder).catch(() => undefined); // it would only write the same table
}
