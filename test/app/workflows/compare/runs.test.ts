import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { create } from 'xmlbuilder2';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { run } from '../../../../app/index.ts';
import { crackfield, PLATE, scratchFolder, simulate } from '../../../cases.ts';
import { BREAKING, compared } from './folders.ts';

const home = mkdtempSync(join(tmpdir(), 'crackfield-'));
const [source, reference] = ['plate.yaml', 'reference'].map((name) => join(home, name));
beforeAll(async () => {
  writeFileSync(source, stringify(BREAKING));
  await run(source, { out: reference, threads: 1 });
});
afterAll(() => rmSync(home, { recursive: true }));

const FINER = { 'mesh.rectangle.divisions': [30, 30] };

async function changed(set, options = {}) {
  const out = scratchFolder();
  await run(source, { out, threads: 1, set, ...options });
  return out;
}

function copyOf(folder, ...without) {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  for (const name of without) rmSync(join(copy, name), { recursive: true });
  return copy;
}

test.each([
  ['another solver', 'close', { 'solver.displacement': 'ic0', 'coupling.accelerate': false }],
  ['a finer mesh', 'wide', FINER],
  ['quadrilaterals', 'wide', { 'mesh.rectangle.cells': 'tensor' }],
  ['other steps', 'wide', { 'time.0.step': 0.0003 }],
])('the same model passes with %s', async (_, defaults, set) => {
  expect(await compared(await changed(set), reference)).toMatchObject({ defaults, failed: [] });
});

test('another Gc fails, also on another mesh, and is named', async () => {
  const { failed, changes } = await compared(await changed({ ...FINER, 'materials.0.Gc': 2.85 }), reference);
  expect(failed).toContain('toughness');
  expect(changes).toContainEqual({ path: 'materials.0.Gc', run: '2.85', reference: '2.7' });
});

test('a crack that is moved by ℓ fails, also on another mesh', async () => {
  const { failed } = await compared(await changed({ ...FINER, 'parameters.y0': 0.4 }), reference);
  expect(failed).toContain('path-mean');
});

test('a run that is shorter, failed or was killed does not pass, even against itself', async () => {
  expect((await compared(await changed({}, { steps: 3 }), reference)).completion.detail).toMatch(
    /ends at t = 0.0015/,
  );
  for (const status of ['failed', 'interrupted']) {
    const copy = copyOf(reference);
    const summary = JSON.parse(readFileSync(join(copy, 'summary.json'), 'utf8'));
    writeFileSync(join(copy, 'summary.json'), JSON.stringify({ ...summary, status }));
    expect((await compared(copy, copy)).failed).toEqual(['completion']);
    rmSync(join(copy, 'history.csv'));
    expect((await compared(copy, reference)).failed).toEqual(['completion']);
  }
});

test('runs that stop when their force has fallen need not end together', async () => {
  const stop = { 'stop.forceFraction': 0.1 };
  const result = await compared(await changed({ ...stop, 'time.0.step': 0.0004 }), await changed(stop));
  expect(result.completion.run).not.toBe(result.completion.reference);
  expect(result.failed).toEqual([]);
});

test('a folder needs no solver.csv or checkpoint, but must tell where its crack is', async () => {
  expect((await compared(reference, copyOf(reference, 'solver.csv', 'checkpoint.bin'))).failed).toEqual([]);
  const bare = copyOf(reference, 'fields');
  await expect(compared(reference, bare)).rejects.toThrow('does not tell where its crack is');
  expect((await compared(reference, bare, { path: 'off', 'path-mean': 'off' })).failed).toEqual([]);
});

test('crack surfaces in 3D are as far apart as they were placed', async () => {
  const block = async (y, divisions) => {
    const { out } = await simulate({
      ...PLATE,
      mesh: { box: { from: [0, 0, 0], to: [1, 1, 0.5], divisions } },
      model: { kinematics: '3d', length: 0.1 },
      initialDamage: `x <= 0.5 and abs(y - ${y}) < 0.01`,
      boundaries: [...PLATE.boundaries, { group: 'back', displacement: { z: 0 } }],
    });
    return out;
  };
  const middle = await block(0.5, [8, 8, 4]);
  expect((await compared(await block(0.5, [12, 12, 6]), middle)).failed).toEqual([]);
  expect(await compared(await block(0.25, [8, 8, 4]), middle)).toMatchObject({
    path: { difference: 0.25 },
    'path-mean': { status: 'failed' },
  });
  await expect(compared(middle, reference)).rejects.toThrow(/is a 3D run, and .* is 2D/);
});

test('the command gives a table, JSON, JUnit XML and a picture, and leaves the reference alone', async () => {
  const state = () =>
    readdirSync(reference, { recursive: true }).map((name) => [
      name,
      statSync(join(reference, name)).mtimeMs,
    ]);
  const [before, cwd] = [state(), scratchFolder()];
  const tougher = join(cwd, 'a <b> & c');
  cpSync(await changed({ 'materials.0.Gc': 2.97 }), tougher, { recursive: true });

  const agreeing = crackfield(['compare', reference, reference]);
  expect([agreeing.status, agreeing.stdout]).toEqual([
    0,
    expect.stringContaining('Agrees: 9 checks passed.'),
  ]);
  const flags = ['--json', '--junit', 'out/checks.xml', '--picture', 'both.png', '--tolerance', 'force=off'];
  const { status, stdout } = crackfield(['compare', tougher, reference, ...flags], cwd);
  const { checks, ...result } = JSON.parse(stdout);
  expect([status, result]).toMatchObject([1, { version: 1, passed: false }]);
  expect(checks.find(({ name }) => name === 'toughness').difference).toBeCloseTo(0.1, 9);
  const { testsuite } = create(readFileSync(join(cwd, 'out/checks.xml'), 'utf8')).toObject().testsuites;
  expect(testsuite['@skipped']).toBe('1');
  expect(testsuite.testcase.filter(({ failure }) => failure).map((each) => each['@name'])).toEqual(
    checks.filter((check) => check.status === 'failed').map(({ name }) => name),
  );
  expect(readFileSync(join(cwd, 'both.png'), 'latin1').slice(1, 4)).toBe('PNG');

  for (const args of [[reference, '--picture', join(reference, 'new/both.png')], ['nowhere'], []])
    expect(crackfield(['compare', tougher, ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: /),
    });
  expect(state()).toEqual(before);
});

test('a saved reference is light, serves as the whole run does, and replaces nothing unasked', async () => {
  const cwd = scratchFolder();
  const save = (...args) => crackfield(['compare', reference, '--save-reference', ...args], cwd).status;
  expect(save('light')).toBe(0);
  expect(readdirSync(join(cwd, 'light'))).toEqual([
    'broken-nodes.csv',
    'case.yaml',
    'crack.csv',
    'history.csv',
    'summary.json',
  ]);
  const strict = { history: 0, 'broken-nodes': 0, path: 1e-8, 'path-mean': 1e-8 };
  expect(await compared(reference, join(cwd, 'light'), strict)).toMatchObject({
    defaults: 'close',
    failed: [],
  });
  expect([save('light'), save('light', '--overwrite'), save(reference, '--overwrite')]).toEqual([2, 0, 2]);
});
