import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { whenFree } from '../../../app/base/busy-files.ts';
import { withFiles } from '../../../app/base/errors.ts';
import { CLI } from '../../cases.ts';
import { statuses, studyFolder } from '../workflows/sweep/sweeps.ts';

test('a sweep and its runs outlast a scanner that holds every file for a moment', () => {
  const cwd = studyFolder();
  const env = {
    ...process.env,
    NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'busy-files.cjs'))}`,
  };
  const args = [CLI, 'sweep', 'study.yaml', '--vary', 'E=100,200', '--jobs', '1'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  expect(statuses(cwd)).toEqual(['completed', 'completed']);
});

test('a file that stays open is waited for once and then named, and other faults are not waited for', () => {
  const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => void vi.restoreAllMocks());
  const replace = (dest, code) => () =>
    withFiles('write', () =>
      whenFree(dest, () => {
        throw Object.assign(new Error(code), { code, syscall: 'rename', dest });
      }),
    );
  expect(replace('sweep.csv', 'EPERM')).toThrow('another program has sweep.csv open');
  expect(wait.mock.calls.reduce((total, [, , , pause]) => total + pause, 0) / 1000).toBeCloseTo(10, 0);
  wait.mockClear();
  expect(replace('sweep.csv', 'EPERM')).toThrow('another program');
  expect(replace('other.csv', 'ENOSPC')).toThrow('the disk is full');
  platform.mockReturnValue('linux');
  expect(replace('locked.csv', 'EACCES')).toThrow('permission is denied');
  expect(wait).not.toHaveBeenCalled();
});
