import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseCluster } from '../../../../app/workflows/sweep/slurm/commands.ts';
import { liveJobs, parseQueue } from '../../../../app/workflows/sweep/slurm/queue.ts';
import { indexList } from '../../../../app/workflows/sweep/slurm/submit.ts';
import { CLI, crackfield } from '../../../cases.ts';
import {
  expectEveryStepOnce,
  FAILING,
  startSweep,
  statuses,
  stepsDone,
  STUDY,
  studyFolder,
  tableText,
  until,
} from './sweeps.ts';

test("an array is as large as both of the cluster's limits allow", () => {
  const config = 'MaxArraySize   = 1001\nSelectTypeParameters = CR_CORE\n';
  expect(parseCluster(config)).toEqual({ arraySize: 1001, countsMemory: false });
  expect(parseCluster(`${config}SchedulerParameters = bf_continue,max_array_tasks=50\n`).arraySize).toBe(50);
  expect(() => parseCluster('MaxArraySize = 0\n')).toThrow('job arrays turned off');
  expect(indexList([0, 1, 2, 5, 7, 8])).toBe('0-2,5,7-8');
});

test("a run's latest task counts, and an unknown state is waited for", () => {
  const lines = [
    's-0|1|12|OUT_OF_MEMORY|',
    's-0|1|9|CANCELLED|',
    's-4|2|13|STAGE_OUT|',
    's-4|3|14|NOVEL|',
    's-table|N/A|15|PENDING|',
    'other-0|0|16|RUNNING|',
  ];
  const queue = parseQueue(lines.join('\n'), 's-');
  expect([[...queue.keys()], liveJobs(queue)]).toEqual([
    [1, 6, 7],
    ['13', '14'],
  ]);
  expect(queue.get(1)?.failure?.error).toContain('--memory');
});

test.each([
  [['--engine', 'slurm'], 'is not on the PATH'],
  [['--partition', 'long'], '--partition is for a cluster'],
  [['--engine', 'slurm', '--memory', '4'], 'its unit'],
  [['--engine', 'slurm', '--sbatch', 'job.sh'], "sbatch's long options"],
])('%j is refused at once', (flags, message) => {
  const cwd = studyFolder();
  const args = [CLI, 'sweep', 'study.yaml', '--vary', 'E=1,2', ...flags];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env: { PATH: cwd }, encoding: 'utf8' });
  expect([status, stderr, readdirSync(cwd)]).toEqual([2, expect.stringContaining(message), ['study.yaml']]);
});

describe.runIf(process.env.CI)('on a real cluster (needs Slurm and root, and runs if CI is set)', () => {
  /** What goes before a command to run it in the cluster's own network. */
  let inside: string[];
  const slurm = (...args) => execFileSync(inside[0], [...inside.slice(1), ...args], { encoding: 'utf8' });
  const sweep = (cwd, ...args) => startSweep(args, cwd, [...inside, process.execPath]);
  const firstJob = ({ stderr }) => /as job (\d+)/.exec(stderr)![1];
  const LONG = 6000;

  beforeAll(async () => {
    const cluster = spawn('test/app/workflows/sweep/with-slurm', ['sh', '-c', 'echo $$ "$SLURM_CONF"; cat'], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const exit = once(cluster, 'exit');
    const greeting = await Promise.race([once(cluster.stdout, 'data'), exit.then(() => undefined)]);
    if (!greeting)
      throw new Error(
        'The cluster did not start. See test/app/workflows/sweep/with-slurm for what it needs.',
      );
    const [pid, config] = String(greeting).trim().split(' ');
    inside = ['nsenter', `--target=${pid}`, '--net', '--uts', 'env', `SLURM_CONF=${config}`];
    return async () => {
      slurm('scancel', '--partition=main');
      await until(() => slurm('squeue', '--noheader') === '');
      cluster.stdin.end();
      await exit;
    };
  }, 90_000);

  test('the table is the same as on one machine, with a task cancelled and resumed', async () => {
    const runs = `steps,Gc\n1,1e15\n${LONG},1e15\n1,0.01\n2,1e15\n3,1e15\n4,1e15\n`;
    const cwd = studyFolder(STUDY, { 'runs.csv': runs });
    const args = ['study.yaml', '--table', 'runs.csv', ...FAILING];
    const out = `a 100%j '$(touch made)' "b";c`;
    const first = sweep(
      cwd,
      ...args,
      '--out',
      out,
      '--engine',
      'slurm',
      '--jobs',
      '2',
      '--partition',
      'main',
      '--time-limit',
      '5m',
    );
    await until(() => stepsDone(cwd, 'run-002', out) > 1);
    const job = firstJob(first.output);
    expect(slurm('scontrol', 'show', 'job', `${job}_1`)).toMatch(
      /ArrayTaskThrottle=2[^]*Requeue=1[^]*TimeLimit=00:05:00[^]*MinMemoryNode=\d+M/,
    );
    slurm('scancel', `${job}_1`);
    expect(await first.ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/6 runs, as job \d+, \d+\n/),
    });
    expect(statuses(cwd, out)).toEqual([
      'completed',
      'interrupted',
      'failed',
      'completed',
      'completed',
      'completed',
    ]);

    expect((await sweep(cwd, out, '--resume').ended).stderr).toContain('Slurm has 1 run,');
    crackfield(['sweep', ...args], cwd);
    expect(tableText(cwd, out)).toBe(tableText(cwd));
    expectEveryStepOnce(cwd, 'run-002', LONG, out);
    expect(readFileSync(join(cwd, out, 'sweep-slurm', `${job}_0.log`), 'utf8')).toContain(
      'run-001 completed',
    );
    expect([cwd, join(cwd, out)].filter((folder) => existsSync(join(folder, 'made')))).toEqual([]);
  });

  test('a requeued task goes on from its checkpoint, and the table is written with nobody waiting', async () => {
    const cwd = studyFolder();
    const args = ['study.yaml', '--vary', `steps=${LONG},1`];
    const submitted = await sweep(cwd, ...args, '--engine', 'slurm', '--no-wait', '--memory', '700M').ended;
    expect(submitted.status).toBe(0);
    const task = `${firstJob(submitted)}_0`;
    await until(() => stepsDone(cwd, 'run-001') > 1);
    slurm('scontrol', 'requeuehold', task);
    await until(() => slurm('squeue', '--noheader', '--format=%T', `--jobs=${task}`).trim() === 'PENDING');
    const saved = stepsDone(cwd, 'run-001');
    expect(saved).toBeLessThan(LONG);

    expect((await sweep(cwd, ...args, '--overwrite').ended).stderr).toContain('Slurm still has runs');
    expect((await sweep(cwd, 'study-sweep', '--collect').ended).stderr).toContain('still under way');
    const waiting = sweep(cwd, 'study-sweep', '--resume');
    await until(() => waiting.output.stderr.includes('Slurm will not start job'));
    expect(firstJob(waiting.output)).toBe(firstJob(submitted));
    process.kill(waiting.pid, 'SIGINT');
    expect((await waiting.ended).status).toBe(130);

    slurm('scontrol', 'release', task);
    slurm('scontrol', 'update', `JobId=${task}`, 'StartTime=now');
    await until(() => statuses(cwd).join() === 'completed,completed');
    expectEveryStepOnce(cwd, 'run-001', LONG);
    expect(readFileSync(join(cwd, 'study-sweep', 'sweep-slurm', `${task}.log`), 'utf8')).toContain(
      `run-001 goes on from step ${saved}`,
    );
  });

  test("Slurm's refusal is passed on, and the sweep can then be resumed", async () => {
    const cwd = studyFolder();
    const refused = await sweep(
      cwd,
      'study.yaml',
      '--vary',
      'E=1',
      '--engine',
      'slurm',
      '--partition',
      'none',
    ).ended;
    expect(refused).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/sbatch failed: invalid partition.*--resume/),
    });
    expect((await sweep(cwd, 'study-sweep', '--resume', '--partition', 'main').ended).status).toBe(0);
  });
});
