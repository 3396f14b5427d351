// Whatever happens between Friday and Monday. Processes are found through /proc, so these run on Linux.
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { crackfield } from '../../../cases.ts';
import {
  expectEveryStepOnce,
  FAILING,
  peakForce,
  startSweep,
  statuses,
  stepsDone,
  studyFolder,
  tableOf,
  until,
} from './sweeps.ts';

const LONG = 2000;
const ENDLESS = 500_000;

const workersOf = (pid) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number);

function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

describe.runIf(process.env.CI && process.platform === 'linux')('a sweep (runs on Linux if CI is set)', () => {
  test('keeps a second one out, stops at Ctrl-C, and leaves no process behind when it is killed', async () => {
    const cwd = studyFolder();
    const args = ['study.yaml', '--vary', `steps=1,${ENDLESS},2`, '--jobs', '1'];
    const first = startSweep(args, cwd);
    await until(() => stepsDone(cwd, 'run-002') > 1);
    for (const flag of ['--resume', '--overwrite'])
      expect(crackfield(['sweep', ...args, flag], cwd)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('is in use'),
      });
    process.kill(-first.pid, 'SIGINT');
    expect(await first.ended).toMatchObject({
      status: 130,
      stderr: expect.stringContaining('study-sweep --resume'),
    });
    expect(statuses(cwd)).toEqual(['completed', 'interrupted', 'pending']);

    const before = stepsDone(cwd, 'run-002');
    const second = startSweep([...args, '--resume'], cwd);
    await until(() => stepsDone(cwd, 'run-002') > before);
    const workers = workersOf(second.pid);
    expect(workers).toHaveLength(1);
    process.kill(second.pid, 'SIGKILL');
    await until(() => !workers.some(isRunning));

    expect(crackfield(['sweep', ...args, '--resume', '--time-limit', '2s'], cwd).status).toBe(1);
    expect(statuses(cwd)).toEqual(['completed', 'timed-out', 'completed']);
  });

  test('gives a run whose process is killed a second try, then records it and goes on', async () => {
    const cwd = studyFolder();
    const { pid, ended } = startSweep(
      ['study.yaml', '--vary', `steps=${LONG},${ENDLESS},1`, '--jobs', '1'],
      cwd,
    );
    const killWorker = () => process.kill(workersOf(pid)[0], 'SIGKILL');
    await until(() => stepsDone(cwd, 'run-001') > 1);
    killWorker();
    await until(() => stepsDone(cwd, 'run-002') > 1);
    const [killed] = workersOf(pid);
    killWorker();
    await until(() => workersOf(pid).some((worker) => worker !== killed));
    killWorker();
    expect((await ended).status).toBe(1);
    expect(statuses(cwd)).toEqual(['completed', 'failed', 'completed']);
    expect(tableOf(cwd)[1].error).toContain('SIGKILL');
    expectEveryStepOnce(cwd, 'run-001', LONG);
  });

  test('stops when the disk is full, and blames no run for it', () => {
    const cwd = studyFolder();
    crackfield(['sweep', 'study.yaml', '--vary', 'E=1,2,3'], cwd);
    for (const run of ['run-002', 'run-003']) rmSync(join(cwd, 'study-sweep', run), { recursive: true });
    mkdirSync(join(cwd, 'study-sweep', 'run-002'));
    const full = join(cwd, 'study-sweep', 'run-002', 'summary.json.partial');
    symlinkSync('/dev/full', full);
    const resume = () => crackfield(['sweep', 'study-sweep', '--resume', '--jobs', '1'], cwd);
    expect(resume()).toMatchObject({ status: 2, stderr: expect.stringContaining('the disk is full') });
    expect(statuses(cwd)).toEqual(['completed', 'pending', 'pending']);
    rmSync(full, { force: true });
    expect(resume().status).toBe(0);
  });

  test('of 200 runs, some failing, has every row once after five interruptions', async () => {
    const cwd = studyFolder();
    const args = [
      'study.yaml',
      '--vary',
      'E=101:140:40',
      '--vary',
      'Gc=1e15,2e15,0.01,3e15,4e15',
      '--set',
      'parameters.steps=3',
      ...FAILING,
    ];
    const interruptions = {
      'run-020': 'SIGINT',
      'run-051': 'SIGKILL',
      'run-093': 'SIGTERM',
      'run-130': 'SIGKILL',
      'run-177': 'SIGINT',
    };
    for (const [run, signal] of Object.entries(interruptions)) {
      const { pid, ended } = startSweep([...args, '--resume'], cwd);
      await until(() => existsSync(join(cwd, 'study-sweep', run)));
      process.kill(run === 'run-051' ? pid : -pid, signal);
      expect((await ended).status).toBe(signal === 'SIGKILL' ? null : 130);
      expect(statuses(cwd)).toHaveLength(200);
    }
    expect((await startSweep([...args, '--resume'], cwd).ended).stdout).toContain('160 completed, 40 failed');
    const rows = tableOf(cwd);
    expect(new Set(rows.map(({ run }) => run)).size).toBe(200);
    rows.forEach((row, at) => {
      const E = 101 + Math.floor(at / 5);
      expect([row['parameters.E'], row.status]).toEqual([String(E), at % 5 === 2 ? 'failed' : 'completed']);
      if (row.status === 'failed') return;
      expect(Number(row.peak_force)).toBeCloseTo(peakForce(E), 8);
      expectEveryStepOnce(cwd, row.run, 3);
    });
  }, 300_000);
});
