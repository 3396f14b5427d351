// sbatch's --clusters sends jobs to another cluster, and every later command must then name it too.
import { join } from 'node:path';
import { SWEEP_FILES } from '../records/folder.ts';
import { readStored, writeStored } from '../records/stored.ts';
import type { Resources } from '../records/types.ts';

const CLUSTERS_OPTION = /^--clusters?=/;

const clusterFile = (folder: string): string => join(folder, SWEEP_FILES.slurm, 'cluster.json');
export const resourcesFile = (folder: string): string => join(folder, SWEEP_FILES.slurm, 'resources.json');

export const onCluster = (cluster?: string): string[] => (cluster ? [`--clusters=${cluster}`] : []);

export const cancelCommand = (jobIds: string[], cluster?: string): string =>
  ['scancel', ...onCluster(cluster), ...jobIds].join(' ');

/** What the user gave to --clusters: one name, a list, or `all`. */
export const askedClusters = ({ sbatch = [] }: Resources): string | undefined =>
  sbatch.findLast((option) => CLUSTERS_OPTION.test(option))?.replace(CLUSTERS_OPTION, '');

export const withoutClusters = (options: string[]): string[] =>
  options.filter((option) => !CLUSTERS_OPTION.test(option));

/** Where the sweep's jobs are, if not on the local cluster. A folder with no record of it has what was asked for. */
export function clusterOf(folder: string): string | undefined {
  const stored = readStored(clusterFile(folder)) as { name?: string } | undefined;
  return stored ? stored.name : askedClusters(readStored(resourcesFile(folder)) ?? {});
}

export const rememberCluster = (folder: string, name?: string): void =>
  writeStored(clusterFile(folder), { name });
