import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { isLocked } from '../../../app/results/folder-lock.ts';
import { CLI, readTable } from '../../cases.ts';
import { peakForce, stepsDone, STUDY, studyFolder, tableOf, until } from '../workflows/sweep/sweeps.ts';

const under = (gibibytes, args) => [
  '-c',
  `ulimit -v ${gibibytes * 2 ** 20} && exec "$@"`,
  'sh',
  process.execPath,
  ...args,
];
const node = (gibibytes, cwd, ...args) => spawnSync('sh', under(gibibytes, args), { cwd, encoding: 'utf8' });
const grid = (divisions) => ['--set', `mesh.rectangle.divisions=[${divisions},${divisions}]`];

describe.runIf(process.platform === 'linux')('under ulimit -v', () => {
  test.each([2, 8])('a run with threads and a direct solver works in %d GiB', (gibibytes) => {
    const cwd = studyFolder({ ...STUDY, solver: { displacement: 'cholesky' } });
    const { status, stderr } = node(gibibytes, cwd, CLI, 'run', 'study.yaml', ...grid(40), '--threads', '2');
    expect(status, stderr).toBe(0);
    expect(stderr).not.toContain('pictures could not');
    const [row] = readTable(join(cwd, 'study-results', 'history.csv'));
    expect(row['right.force_x']).toBeCloseTo(peakForce(200), 6);
  });

  test("a sweep's worker does one run after another", () => {
    const cwd = studyFolder();
    const { status, stderr } = node(
      2,
      cwd,
      CLI,
      'sweep',
      'study.yaml',
      '--vary',
      'E=100,200,300',
      '--jobs',
      '1',
    );
    expect(status, stderr).toBe(0);
    tableOf(cwd).forEach((row, at) =>
      expect(Number(row.peak_force)).toBeCloseTo(peakForce(100 * (at + 1)), 6),
    );
  });

  test('what cannot work names the limit', () => {
    const cwd = studyFolder();
    expect(node(2, cwd, CLI, 'check', 'study.yaml', ...grid(1000))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/too big.*ulimit -v limits the address space to 2 GiB/),
    });
    expect(node(1.125, cwd, CLI, 'run', 'study.yaml').stderr).toMatch(/ulimit -v.*Raise the limit/);
    const program = `import { run } from '${resolve('dist/index.js')}'; await run('study.yaml');`;
    expect(node(8, cwd, '--input-type=module', '-e', program).stderr).toContain(
      'start Node.js with --disable-wasm-trap-handler',
    );
  });

  test.each([
    ['SIGTERM', 130],
    ['SIGKILL', null],
  ])('%s reaches the run', async (signal, status) => {
    const cwd = studyFolder();
    const args = [CLI, 'run', 'study.yaml', '--set', 'parameters.steps=900000', '--out', 'out'];
    const child = spawn('sh', under(4, args), { cwd, stdio: 'ignore' });
    onTestFinished(() => void child.kill('SIGKILL'));
    await until(() => stepsDone(cwd, 'out', '.') > 1);
    child.kill(signal);
    expect((await once(child, 'exit'))[0]).toBe(status);
    await until(() => !isLocked(join(cwd, 'out')));
  });
});
