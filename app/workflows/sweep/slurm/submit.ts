import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { max } from 'd3-array';
import { InputError } from '../../../base/errors.ts';
import { makeFolder } from '../../../base/make-folder.ts';
import { programPath } from '../../../base/release.ts';
import { writingTo } from '../../../formats/folder-layout.ts';
import { SWEEP_FILES } from '../records/folder.ts';
import { forgetFailure } from '../records/run-record.ts';
import type { Resources, Sweep } from '../records/types.ts';
import { clusterOf, onCluster } from './cluster-name.ts';
import { parseCluster, slurm, type Cluster } from './commands.ts';
import { jobName } from './queue.ts';

/** All that a shell ever reads. Paths and values reach the program as arguments, which it does not look into. */
const SCRIPT = '#!/bin/sh\nexec "$@"\n';
const MEMORY_MARGIN = 1.5;
const COLLECTOR = { name: 'table', minutes: 10 };

/** 0,1,2,5 as 0-2,5. */
export function indexList(indices: number[]): string {
  const firsts = indices.filter((index, at) => indices[at - 1] !== index - 1);
  const lasts = indices.filter((index, at) => indices[at + 1] !== index + 1);
  return firsts.map((first, at) => (first === lasts[at] ? first : `${first}-${lasts[at]}`)).join(',');
}

/** Slurm expands % in the name of a log, and drops every backslash from it. */
function logOption(folder: string, name: string): string {
  const logs = resolve(folder, SWEEP_FILES.slurm);
  return `--output=${logs.includes('\\') ? '/dev/null' : join(logs.replaceAll('%', '%%'), `${name}.log`)}`;
}

interface Job {
  readonly jobId: string;
  /** Its name, if sbatch was told to choose one. */
  readonly cluster?: string;
}

/** Has Slurm run crackfield with these arguments. */
async function sbatch(folder: string, options: string[], args: string[]): Promise<Job> {
  const script = resolve(folder, SWEEP_FILES.slurm, 'job.sh');
  writingTo(folder, () => {
    makeFolder(join(folder, SWEEP_FILES.slurm));
    writeFileSync(script, SCRIPT);
  });
  const common = [
    '--parsable',
    '--nodes=1',
    '--ntasks=1',
    '--open-mode=append',
    `--chdir=${resolve(folder)}`,
  ];
  const answer = await slurm('sbatch', [
    ...common,
    ...options,
    script,
    process.execPath,
    programPath(),
    ...args,
  ]);
  const [, jobId, cluster] = /^(\d+)(?:;(.+))?$/m.exec(answer) ?? [];
  if (jobId) return { jobId, cluster };
  throw new InputError('sbatch gave no job number. Check the options given with --sbatch.');
}

function placement({ partition, sbatch: extra = [] }: Resources): string[] {
  return [...(partition === undefined ? [] : [`--partition=${partition}`]), ...extra];
}

function allocation(resources: Resources, cluster: Cluster, estimatedBytes: number): string[] {
  const { threads = 1, timeLimit, sbatch: extra = [] } = resources;
  const needsMemory = cluster.countsMemory && !extra.some((option) => option.startsWith('--mem'));
  const estimate = needsMemory ? `${Math.ceil((MEMORY_MARGIN * estimatedBytes) / 2 ** 20)}M` : undefined;
  const memory = resources.memory ?? estimate;
  return [
    '--requeue',
    `--cpus-per-task=${threads}`,
    ...(timeLimit === undefined ? [] : [`--time=${Math.ceil(timeLimit / 60)}`]),
    ...(memory === undefined ? [] : [`--mem=${memory}`]),
  ];
}

const after = (jobIds: string[]): string[] =>
  jobIds.length > 0 ? [`--dependency=afterany:${jobIds.join(':')}`] : [];

/** The limits of the cluster that the jobs may go to. Of several, the first stands for all. */
export async function readCluster(names?: string): Promise<Cluster> {
  const name = names === 'all' ? undefined : names?.split(',')[0];
  return parseCluster(await slurm('scontrol', [...onCluster(name), 'show', 'config']));
}

/** Submits the runs at these places in the plan, which must fit in one array. It starts once the `earlier` jobs end. */
export async function submitArray(
  { folder, runs }: Sweep,
  places: number[],
  resources: Resources,
  cluster: Cluster,
  earlier: string[],
): Promise<Job> {
  const { jobs, threads = 1, timeLimit } = resources;
  const offset = places[0] - (places[0] % cluster.arraySize);
  for (const place of places) forgetFailure(join(folder, runs[place].name));
  const memory = max(places, (place) => runs[place].memory)!;
  const options = [
    ...allocation(resources, cluster, memory),
    ...after(earlier),
    logOption(folder, '%A_%a'),
    ...placement(resources),
    `--job-name=${jobName(folder, offset)}`,
    `--array=${indexList(places.map((place) => place - offset))}${jobs === undefined ? '' : `%${jobs}`}`,
  ];
  const args = ['sweep-task', resolve(folder), ...[offset, threads, timeLimit ?? []].flat().map(String)];
  return sbatch(folder, options, args);
}

export async function cancelCollector(folder: string): Promise<void> {
  await slurm('scancel', [
    ...onCluster(clusterOf(folder)),
    '--quiet',
    `--name=${jobName(folder, COLLECTOR.name)}`,
  ]);
}

/** A last small job writes the table, so that it is there even if nobody is waiting. */
export async function submitCollector(folder: string, jobIds: string[], resources: Resources): Promise<void> {
  await cancelCollector(folder);
  const options = [
    ...placement(resources),
    ...after(jobIds),
    `--time=${COLLECTOR.minutes}`,
    `--job-name=${jobName(folder, COLLECTOR.name)}`,
    logOption(folder, COLLECTOR.name),
  ];
  await sbatch(folder, options, ['sweep', resolve(folder), '--collect']);
}
