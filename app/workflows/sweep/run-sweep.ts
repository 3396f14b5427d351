import { existsSync, readdirSync, rmdirSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Warn } from '../../../meshes/warn.ts';
import { InputError } from '../../base/errors.ts';
import { caseName, type CaseSource } from '../../case/case-source.ts';
import { isLocked, lockFolder } from '../../results/folder-lock.ts';
import { designSweep, type Design } from './design.ts';
import { assertUsable, rememberEngine, withEarlierEngine } from './engine-choice.ts';
import { runLocally } from './local-engine.ts';
import { madeStrict, planSweep } from './plan.ts';
import { isSweepFolder, readPlan, readSweep } from './records/folder.ts';
import { writeTable } from './records/table.ts';
import { Tracker } from './records/tracker.ts';
import type { Sweep, SweepOptions } from './records/types.ts';
import { cancelCommand, clusterOf } from './slurm/cluster-name.ts';
import { queueIfAny, recordEnding, runOnSlurm } from './slurm/engine.ts';
import { liveJobs, readQueue, type Task } from './slurm/queue.ts';
import { WorkerPool } from './worker-pool.ts';

const namesSweep = (source: CaseSource): source is string =>
  typeof source === 'string' && isSweepFolder(source);

export function sweepFolder(source: CaseSource, out?: string): string {
  if (out === '') throw new InputError("the sweep's folder has no name. Give one with --out.");
  return namesSweep(source) ? source : (out ?? `${caseName(source)}-sweep`);
}

/** Nothing, if the source is a sweep's folder. */
async function designOf(
  source: CaseSource,
  folder: string,
  options: SweepOptions,
): Promise<Design | undefined> {
  const { vary, table, samples, seed, settings, out = folder, resume, overwrite, onWarning } = options;
  if (resume && overwrite)
    throw new InputError('--resume keeps the earlier runs, and --overwrite replaces them. Give one.');
  const onlyResumes = resume && (vary ?? table ?? samples ?? seed ?? settings) === undefined;
  if (namesSweep(source)) {
    if (onlyResumes && resolve(out) === resolve(folder)) return undefined;
    throw new InputError(
      `${source} is a sweep's folder. Give it --resume or --collect alone; to vary or set anything, name the case.`,
    );
  }
  const definition =
    onlyResumes && isSweepFolder(folder) ? { settings: readPlan(folder).case.settings } : options;
  const design = await designSweep(source, definition, (warning) => onWarning?.(warning));
  if (design.runs.length > 0 || (resume && isSweepFolder(folder))) return design;
  throw new InputError(
    `${resume ? `${folder} holds no sweep to resume, and ` : ''}nothing is varied. ` +
      'Give --vary PATH=A,B,C, --vary PATH=FROM:TO:COUNT or --table FILE.csv.',
  );
}

/** Slurm's tasks hold no lock on the sweep's folder, but they write in it. Only a resumed wait may join them. */
async function assertClusterIsClear(folder: string, { engine, resume }: SweepOptions): Promise<void> {
  const jobIds = liveJobs(engine === 'slurm' ? (await readQueue(folder)).tasks : await queueIfAny(folder));
  if (jobIds.length === 0 || (engine === 'slurm' && resume)) return;
  throw new InputError(
    `${folder} is in use: Slurm still has runs of its sweep. Wait for them with --resume --engine slurm, ` +
      `or end them with: ${cancelCommand(jobIds, clusterOf(folder))}`,
  );
}

async function execute(sweep: Sweep, pool: WorkerPool, options: SweepOptions): Promise<Sweep> {
  for (const warning of sweep.warnings) options.onWarning?.(warning);
  options.onEvent?.({ type: 'begin', sweep });
  const tracker = new Tracker(sweep, options.onEvent);
  let faulted = false;
  try {
    rememberEngine(sweep.folder, options);
    if (options.engine === 'slurm') await pool.close().then(() => runOnSlurm(tracker, options));
    else await runLocally(tracker, pool, options);
  } catch (error) {
    faulted = !options.signal?.aborted || error !== options.signal.reason;
    if (faulted) throw error;
    for (const { name } of tracker.unsettled) tracker.refresh(name);
  } finally {
    tracker.table.close(faulted);
  }
  return sweep;
}

/**
 * Checks all the runs, then does those that are missing. The source is a case, or a sweep's folder to resume.
 * An abort resolves with the sweep as it stands, but during the checks it rejects with the signal's reason.
 */
export async function runSweep(source: CaseSource, given: SweepOptions): Promise<Sweep> {
  const folder = sweepFolder(source, given.out);
  const options = withEarlierEngine(folder, given);
  assertUsable(options);
  const design = await designOf(source, folder, options);
  const existed = existsSync(folder);
  const unlock = lockFolder(folder);
  const pool = new WorkerPool();
  try {
    await assertClusterIsClear(folder, options);
    const plan = design ? await planSweep(folder, design, pool, options) : readPlan(folder);
    return await execute(readSweep(folder, options.strict ? madeStrict(folder, plan) : plan), pool, options);
  } finally {
    await pool.close();
    unlock();
    if (!existed && existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

/** Writes the table from the runs' folders, and runs nothing. `busy` says that more is still to come. */
export async function collectSweep(folder: string, warn: Warn): Promise<{ sweep: Sweep; busy: boolean }> {
  const before = readSweep(folder);
  // The process that holds the folder keeps the table itself.
  if (isLocked(folder)) return { sweep: before, busy: true };
  const queue = await queueIfAny(folder).catch((error: unknown) => {
    warn(`${(error as Error).message} Some runs may still be under way`);
    return new Map<number, Task>();
  });
  const unlock = lockFolder(folder);
  try {
    for (const [place, task] of queue) recordEnding(before, place, task);
    const sweep = readSweep(folder, before);
    writeTable(sweep);
    return { sweep, busy: liveJobs(queue).length > 0 };
  } finally {
    unlock();
  }
}
