import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { formatDuration } from '../../../app/base/wording.ts';
import { TerminalPicture } from '../../../app/cli/terminal/terminal-picture.ts';
import { gridMesh } from '../../../meshes/grid.ts';
import { CLI, crackfield, gmshText, PLATE, readTable, scratchFolder, writeCase } from '../../cases.ts';
import { writeFiles } from '../../meshes/mesh-files.ts';

test('init, check and run take a newcomer from an example to results', () => {
  const folder = scratchFolder();
  expect(crackfield(['init', 'mode3-panel', 'my work'], folder).status).toBe(0);
  expect(crackfield(['init', 'mode3-panel', 'my work'], folder)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/already exists/),
  });
  const file = join('my work', 'mode3-panel.yaml');
  expect(crackfield(['check', file, '--spectrum'], folder).stdout).toMatch(
    /λmin .*condition number[^]*Ready to run, with 1 warning/,
  );
  const { status, stdout, stderr } = crackfield(
    ['run', file, '--steps', '3', '--set', 'materials.0.Gc=3'],
    folder,
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/Results are in .*mode3-panel-results/);
  expect(stderr).toMatch(/warning: the mesh is too coarse[^]*step 1\/3 .* left[^]*100%/);
  expect(readFileSync(join(folder, 'mode3-panel-results', 'case.yaml'), 'utf8')).toMatch(/Gc: 3/);
});

test('the examples are listed with their titles', () => {
  expect(crackfield(['examples']).stdout).toMatch(/^ {2}three-cracks +Three mode III cracks$/m);
});

test.each([
  ['plate', /no such file.*Did you mean "plate.yaml"/],
  ['.', /holds a sweep/],
  ['plate.msh', /is a mesh or a geometry, not a case/],
  ['two-cracks-far', /is the built-in example, not the file two-cracks-far.yaml/],
])('%s is not the case that was meant, and the user is told', (name, message) => {
  const folder = writeFiles({
    'plate.yaml': '',
    'plate.msh': '',
    'sweep.json': '',
    'two-cracks-far.yaml': 'title: mine',
  });
  expect(crackfield(['check', name], folder).stderr).toMatch(message);
});

test('a quiet run of a sound model prints nothing', () => {
  expect(crackfield(['run', writeCase(PLATE), '--quiet'])).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

const TRUNCATED = {
  'cut.msh': gmshText(
    [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
    [[2, 0, 1, 2, 3]],
  ).slice(0, -20),
};

test.each([
  ['a misspelt key', ['--set', 'model.lenght=1'], /Did you mean "length"/],
  ['an unknown group', ['--set', 'boundaries.0.group=lfet'], /unknown group "lfet"/],
  ['nu = 0.5', ['--set', 'materials.0.nu=0.5'], /nu is 0.5/],
  ['a missing support', ['--set', 'boundaries.1.displacement={x: 0}'], /free to move along y/],
  ['a load that is not a number', ['--set', 'boundaries.2.displacement.x=much'], /"much" is not a number/],
  ['a truncated mesh', ['--set', 'mesh={file: cut.msh}'], /cut.msh:\d+: .*truncated/],
  ['a model too big for memory', ['--set', 'mesh.rectangle.divisions=[1e5, 1e5]'], /too big.*memory/],
  ['a setting without a value', ['--set', 'model.length'], /write PATH=VALUE/],
  ['no threads', ['--threads', '0'], /whole number/],
  ['an unknown flag', ['--stpes', '1'], /Did you mean --steps/],
  ['a file in place of the folder', ['--out', 'cut.msh/results'], /cannot write the results/],
])('%s ends with exit code 2, a message, and no results', (_, flags, message) => {
  const file = writeCase(PLATE, TRUNCATED);
  const { status, stdout, stderr } = crackfield(['run', file, ...flags], dirname(file));
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(readdirSync(dirname(file)).sort()).toEqual(['cut.msh', 'study.yaml']);
});

test('a solve that does not converge ends with exit code 3', () => {
  const { status, stderr } = crackfield([
    'run',
    writeCase(PLATE),
    '--set',
    'solver.displacement={method: jacobi, maxIterations: 2}',
  ]);
  expect(status).toBe(3);
  expect(stderr).toMatch(
    /step 1 \(t = 1\) failed: in the displacement system, the relative residual is still/,
  );
});

test('a title cannot send control sequences to the terminal', () => {
  expect(crackfield(['check', writeCase({ ...PLATE, title: 'a\x1b[2Jb' })]).stdout).toMatch(/^a\uFFFD\[2Jb/);
});

test.skipIf(process.platform === 'win32')(
  'Ctrl-C ends a run with exit code 130, and keeps its finished steps',
  async () => {
    const out = scratchFolder();
    const child = spawn(process.execPath, [CLI, 'run', 'mode3-panel-201', '--out', out]);
    child.stderr.on('data', (data) => String(data).includes('step 1/') && child.kill('SIGINT'));
    expect((await once(child, 'exit'))[0]).toBe(130);
    const { status, steps } = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
    expect(status).toBe('interrupted');
    expect(readTable(join(out, 'history.csv'))).toHaveLength(steps);
    expect(existsSync(join(out, 'damage.png'))).toBe(true);
  },
);

test('the terminal picture has the top of the body at the top', () => {
  const mesh = gridMesh({ from: [0, 0], to: [2, 2], divisions: [20, 20] });
  const damage = new Float64Array(441).map((_, node) =>
    Number(mesh.points[3 * node] < 0.95 && Math.abs(mesh.points[3 * node + 1] - 1.7) < 0.01),
  );
  expect(new TerminalPicture(mesh, 6, 3, 1).draw(damage)).toBe('###...\n......\n......');
});

test('durations read naturally', () => {
  expect([1.26, 42.4, 59.7, 125, 7260].map(formatDuration)).toEqual([
    '1.3 s',
    '42 s',
    '1 min 0 s',
    '2 min 5 s',
    '2 h 1 min',
  ]);
});
