// A stand-in for two clusters with MaxSubmitJobs, which need an accounting database. Its answers are worded as those
// of Slurm 22.05. Its tasks run nothing: at each look at the queue, the oldest two end.
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { InputError } from '../../../../app/base/errors.ts';
import { runSweep } from '../../../../app/workflows/sweep/run-sweep.ts';
import { isQueueFull, slurm } from '../../../../app/workflows/sweep/slurm/commands.ts';
import { studyFolder } from './sweeps.ts';

vi.mock('../../../../app/workflows/sweep/slurm/commands.ts', async (original) => ({
  ...(await original()),
  slurm: vi.fn(),
}));
vi.mock('node:timers/promises', async (original) => ({
  ...(await original()),
  setTimeout: async () => undefined,
}));

const POLICY = "Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)";
let tasks, limit, mostLive, endsPerLook;
const live = () => tasks.filter(({ state }) => state === 'PENDING');

function indicesOf(array) {
  return array
    .split('%')[0]
    .split(',')
    .flatMap((range) => {
      const [first, last = first] = range.split('-').map(Number);
      return Array.from({ length: last - first + 1 }, (_, at) => first + at);
    });
}

function answer(program, args) {
  const option = (name) => args.findLast((arg) => arg.startsWith(`--${name}=`))?.split('=')[1];
  // Of several clusters, sbatch takes the one that is free first.
  const cluster = option('clusters')
    ?.split(',')
    .at(tasks.length === 0 ? -1 : 0);
  if (program === 'scontrol') return 'MaxArraySize = 4\n';
  if (program === 'scancel') return '';
  if (program === 'squeue') {
    for (const task of live().slice(0, endsPerLook)) task.state = 'CANCELLED';
    const lines = tasks
      .filter((task) => task.cluster === cluster)
      .map(({ name, index, id, state }) => `${name}|${index}|${id}|${state}|None\n`);
    return `CLUSTER: ${cluster}\n${lines.join('')}`;
  }
  const indices = option('array') ? indicesOf(option('array')) : ['N/A'];
  if (live().length + indices.length > limit)
    throw new InputError(`sbatch failed: AssocMaxSubmitJobLimit; ${POLICY}.`);
  const [id, name, waits] = [tasks.length + 1, option('job-name'), option('dependency') !== undefined];
  tasks.push(...indices.map((index) => ({ id, name, index, cluster, waits, state: 'PENDING' })));
  if (!waits) mostLive.push(live().length);
  return cluster ? `${id};${cluster}\n` : `${id}\n`;
}

beforeEach(() => {
  [tasks, limit, mostLive, endsPerLook] = [[], 5, [], 2];
  vi.mocked(slurm)
    .mockClear()
    .mockImplementation(async (program, args) => answer(program, args));
});

function sweep(runs, options, cwd = studyFolder()) {
  const vary = [`E=100:200:${runs}`];
  return runSweep(join(cwd, 'study.yaml'), { vary, out: join(cwd, 'out'), engine: 'slurm', ...options });
}

const placesSubmitted = () =>
  tasks.filter(({ index }) => index !== 'N/A').map(({ name, index }) => Number(name.split('-')[2]) + index);

test('a sweep larger than the queue goes in by parts, each run once, on the cluster that sbatch chose', async () => {
  await sweep(11, { sbatch: ['--clusters=near,far'], wait: false });
  expect(placesSubmitted()).toEqual([...Array(11).keys()]);
  expect(tasks.at(-1)).toMatchObject({
    name: expect.stringMatching(/table$/),
    state: 'PENDING',
    waits: true,
  });
  const calls = vi.mocked(slurm).mock.calls;
  const later = calls.slice(calls.findIndex(([program]) => program === 'sbatch') + 1);
  expect(later.filter(([, args]) => !args.includes('--clusters=far'))).toEqual([]);
});

test('--jobs holds across the parts', async () => {
  endsPerLook = 1;
  await sweep(9, { jobs: 2 });
  expect(placesSubmitted()).toEqual([...Array(9).keys()]);
  expect(mostLive.slice(1)).toEqual([2, 2, 2, 2]);
});

test("a later command finds the other cluster's jobs, and says how to end them", async () => {
  const cwd = studyFolder();
  endsPerLook = 0;
  await sweep(2, { sbatch: ['--clusters=far'], wait: false }, cwd);
  await expect(sweep(2, { engine: 'local', overwrite: true }, cwd)).rejects.toThrow(
    'scancel --clusters=far 1',
  );
});

test('a refusal that waiting cannot mend is an error', async () => {
  limit = 0;
  await expect(sweep(2, {})).rejects.toThrow(/AssocMaxSubmitJobLimit.*2 runs to submit/);
  const isFull = (limit) => isQueueFull(new InputError(`sbatch failed: ${limit}; ${POLICY}.`));
  const limits = [
    'QOSMaxSubmitJobPerUserLimit',
    'AssocGrpSubmitJobsLimit',
    '',
    'QOSMaxWallDurationPerJobLimit',
  ];
  expect(limits.map(isFull)).toEqual([true, true, true, false]);
});
