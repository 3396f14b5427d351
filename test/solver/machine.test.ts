// The folders stand in for /proc and /sys, as the kernel's cgroup-v1 and cgroup-v2 documents describe them.
import { expect, test } from 'vitest';
import { groupCores, groupMemory } from '../../solver/threads/machine.ts';
import { writeFiles } from '../meshes/mesh-files.ts';

const GIB = 2 ** 30;
const V1_UNLIMITED = 9223372036854771712;
const UNIFIED = '30 23 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate';
const mountOf = (names, top = '/') =>
  `33 32 0:30 ${top} /sys/fs/cgroup/${names} rw - cgroup cgroup rw,${names}`;

function limits(groups, mounts, files) {
  const root = writeFiles({
    'proc/self/cgroup': `${groups.join('\n')}\n`,
    'proc/self/mountinfo': `${mounts.join('\n')}\n`,
    ...Object.fromEntries(
      Object.entries(files).map(([path, text]) => [`sys/fs/cgroup/${path}`, `${text}\n`]),
    ),
  });
  return [groupMemory(root), groupCores(root)];
}

test("version 2: a Slurm job's limits are two levels above its task, and a sibling's do not count", () => {
  const files = {
    'slurm/memory.max': 64 * GIB,
    'slurm/job_7/memory.max': 2 * GIB,
    'slurm/job_7/cpu.max': '350000 100000',
    'slurm/job_7/step_0/task_0/memory.max': 'max',
    'slurm/job_7/step_0/task_0/cpu.max': 'max 100000',
    'slurm/job_8/memory.max': GIB,
  };
  expect(limits(['0::/slurm/job_7/step_0/task_0'], [UNIFIED], files)).toEqual([2 * GIB, 3]);
});

test('version 2: a container sees its own group as the root, and gets at least one core', () => {
  const files = { 'memory.max': 'max', 'memory.high': GIB, 'cpu.max': '50000 100000' };
  expect(limits(['0::/'], [UNIFIED], files)).toEqual([GIB, 1]);
});

test('version 1: each controller has a hierarchy of its own', () => {
  const groups = ['5:cpuset:/other', '4:memory:/slurm/job_7/step_0', '3:cpu,cpuacct:/a/b', '0::/'];
  const files = {
    'memory/slurm/job_7/memory.limit_in_bytes': 3 * GIB,
    'memory/slurm/job_7/step_0/memory.limit_in_bytes': V1_UNLIMITED,
    'cpu,cpuacct/a/cpu.cfs_quota_us': 100000,
    'cpu,cpuacct/a/cpu.cfs_period_us': 50000,
    'cpu,cpuacct/a/b/cpu.cfs_quota_us': -1,
    'cpu,cpuacct/a/b/cpu.cfs_period_us': 100000,
  };
  expect(
    limits(
      groups,
      ['cpuset', 'memory', 'cpu,cpuacct'].map((names) => mountOf(names)),
      files,
    ),
  ).toEqual([3 * GIB, 2]);
});

test("version 1: a container's mount begins at its group, and hides a tighter limit above", () => {
  const files = {
    'memory/memory.limit_in_bytes': 4 * GIB,
    'memory/memory.stat': `cache 0\nhierarchical_memory_limit ${GIB}`,
    'cpu/inner/cpu.cfs_quota_us': 200000,
    'cpu/inner/cpu.cfs_period_us': 100000,
  };
  const mounts = ['memory', 'cpu'].map((names) => mountOf(names, '/docker/a\\040b'));
  expect(limits(['4:memory:/docker/a b', '1:cpu:/docker/a b/inner'], mounts, files)).toEqual([GIB, 2]);
});

test('a system without control groups has no limits', () => {
  expect(limits([], [], {})).toEqual([Infinity, Infinity]);
});
