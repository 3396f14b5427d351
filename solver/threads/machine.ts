// The cores and memory that this process may use. On Linux a container or a batch job limits them through control
// groups, at any level of the hierarchy. Node.js 20 reads only the memory limit of the lowest.
import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { join, posix } from 'node:path';

/** Empty where the system has no such file. */
export function readSystemFile(...path: string[]): string {
  try {
    return readFileSync(join(...path), 'utf8');
  } catch {
    return '';
  }
}

/** mountinfo writes a space as \040. */
const unescaped = (field: string): string =>
  field.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));

/** The folders of this process's control group and of those above it, in version 1 and in version 2. */
function groupFolders(root: string, controller: string): string[] {
  const groups = [...readSystemFile(root, 'proc/self/cgroup').matchAll(/^\d+:([^:]*):(.*)$/gm)];
  const mounts = readSystemFile(root, 'proc/self/mountinfo').matchAll(
    /^\S+ \S+ \S+ (\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm,
  );
  return [...mounts].flatMap(([, top, mountPoint, type, options]) => {
    // Version 2 has one hierarchy, which names no controller.
    const name = type === 'cgroup2' ? '' : controller;
    const group = groups.find(([, names]) => names.split(',').includes(name))?.[2];
    if (group === undefined || (name && !options.split(',').includes(name))) return [];
    // A container's mount begins at its own group.
    const levels = posix.relative(unescaped(top), group).split('/').filter(Boolean);
    if (levels[0] === '..') return [];
    const base = join(root, unescaped(mountPoint));
    return [base, ...levels.map((_, depth) => join(base, ...levels.slice(0, depth + 1)))];
  });
}

/** A missing file, "max" and -1 all mean that there is no limit. */
const tightest = (limits: number[]): number => Math.min(...limits.filter((limit) => limit > 0));

/** In bytes. `root` is that of the file system. */
export function groupMemory(root: string): number {
  return tightest(
    groupFolders(root, 'memory').flatMap((folder) => [
      ...['memory.max', 'memory.high', 'memory.limit_in_bytes'].map((file) =>
        Number(readSystemFile(folder, file)),
      ),
      // Version 1 also gives the limit of the levels that a container cannot see.
      Number(/^hierarchical_memory_limit (\d+)/m.exec(readSystemFile(folder, 'memory.stat'))?.[1]),
    ]),
  );
}

/** The quota of processor time, in whole cores. Threads wait for each other, so a part of a core is no use. */
export function groupCores(root: string): number {
  const quotas = groupFolders(root, 'cpu').map((folder) => {
    const read = (file: string): string => readSystemFile(folder, file);
    const [quota, period] = (
      read('cpu.max') || `${read('cpu.cfs_quota_us')} ${read('cpu.cfs_period_us')}`
    ).split(' ');
    return Number(quota) / Number(period);
  });
  return Math.max(1, Math.floor(tightest(quotas)));
}

let cores: number | undefined;
let memory: number | undefined;

export const machineCores = (): number => (cores ??= Math.min(availableParallelism(), groupCores('/')));

/** In bytes. */
export const machineMemory = (): number =>
  (memory ??= Math.min(totalmem(), process.constrainedMemory() || Infinity, groupMemory('/')));
