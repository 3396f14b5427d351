import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_THREADS } from '../../../solver/threads/workspace.ts';
import { InputError } from '../../base/errors.ts';
import { makeFolder } from '../../base/make-folder.ts';
import { writingTo } from '../../formats/folder-layout.ts';
import { assertCount } from '../../run/study.ts';
import { SWEEP_FILES } from './records/folder.ts';
import { readStored, writeStored } from './records/stored.ts';
import type { Resources, SweepOptions } from './records/types.ts';
import { resourcesFile } from './slurm/cluster-name.ts';

/** A sweep that was on Slurm resumes there, with what it asked for then, and not on the login node. */
export function withEarlierEngine(folder: string, options: SweepOptions): SweepOptions {
  if (!options.resume || options.engine === 'local') return options;
  const earlier = readStored(resourcesFile(folder));
  return earlier ? { ...options, engine: 'slurm', ...resourcesOf(options, earlier) } : options;
}

function resourcesOf(given: Resources, earlier: Resources = {}): Resources {
  const keys = ['jobs', 'threads', 'timeLimit', 'partition', 'memory', 'sbatch'] as const;
  return Object.fromEntries(keys.map((key) => [key, given[key] ?? earlier[key]]));
}

export function rememberEngine(folder: string, options: SweepOptions): void {
  if (options.engine !== 'slurm')
    return writingTo(folder, () => rmSync(resourcesFile(folder), { force: true }));
  writingTo(folder, () => makeFolder(join(folder, SWEEP_FILES.slurm)));
  writeStored(resourcesFile(folder), resourcesOf(options));
}

export function assertUsable({ engine, jobs, threads, partition, memory, sbatch, wait }: SweepOptions): void {
  assertCount('jobs', jobs);
  assertCount('threads', threads, MAX_THREADS);
  const forSlurm = { partition, memory, sbatch, 'no-wait': wait === false || undefined };
  const stray = Object.entries(forSlurm).find(([, value]) => value !== undefined);
  if (stray && engine !== 'slurm')
    throw new InputError(`--${stray[0]} is for a cluster. Add --engine slurm, or leave it out.`);
  if (memory !== undefined && !/^\d+[KMGT]$/i.test(memory))
    throw new InputError(`--memory ${memory}: give a whole number and its unit, such as 500M or 4G.`);
  // sbatch would take any other word for the script to run.
  const word = sbatch?.find((option) => !/^--[a-z]/.test(option));
  if (word !== undefined)
    throw new InputError(
      `--sbatch ${word}: give one of sbatch's long options, as in --sbatch=--account=NAME.`,
    );
}
