import { cpSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError, run } from '../../../../app/index.ts';
import { isLocked, lockFolder } from '../../../../app/results/folder-lock.ts';
import { crackfield, fieldFiles, gmshText, PLATE, scratchFolder, writeCase } from '../../../cases.ts';
import { ADAPTING, CRACKED_PLATE, expectSameResults, textOf } from './cases.ts';

const runIn = (out, file, options = {}) => run(file, { out, threads: 1, ...options });

test.each([
  ['history, with the tip and J', { 'output.jRadius': 0.2 }],
  ['bounds and a spectral split', { 'model.irreversibility': 'bounds', 'model.split': 'spectral' }],
  [
    'the lagged scheme and ic0',
    { 'coupling.scheme': 'lagged', 'solver.displacement': 'ic0', 'output.every': 4 },
  ],
  ['a modulus that changes in time', { 'coupling.scheme': 'lagged', 'materials.0.E': '1000*(1 + 9*t)' }],
  ['amg for both systems', { 'solver.displacement': 'amg', 'solver.damage': 'amg' }],
  [
    'amg and the lagged scheme',
    { 'coupling.scheme': 'lagged', 'solver.displacement': 'amg', 'output.conditionNumber': true },
  ],
  ['amg and a spectral split', { 'model.split': 'spectral', 'solver.displacement': 'amg' }],
  ['a method that auto has moved to', { 'solver.damage.maxIterations': 12 }],
  ['a mesh that adapts', { ...ADAPTING, 'output.every': 0 }],
])('with %s, a run that is stopped and resumed repeats the unbroken one', async (_, set) => {
  const [file, whole, parts] = [writeCase(CRACKED_PLATE), scratchFolder(), scratchFolder()];
  const { peakAt } = await runIn(whole, file, { set });
  await runIn(parts, file, { set, resume: true, steps: 3 });

  const interruption = new AbortController();
  const seen = [];
  const onStep = ({ step }) => seen.push(step) && step === peakAt.step - 1 && interruption.abort();
  const { status } = await runIn(parts, file, { set, resume: true, signal: interruption.signal, onStep });
  expect(status).toBe('interrupted');
  await runIn(parts, file, { set, resume: true, onStep });
  expect(seen).toEqual(Array.from({ length: 17 }, (_, index) => index + 4));
  expectSameResults(parts, whole);
});

test('a finished run takes more steps, another solver and another title', async () => {
  const [file, whole, parts] = [writeCase(CRACKED_PLATE), scratchFolder(), scratchFolder()];
  await runIn(parts, file, { set: { 'parameters.end': 0.004 } });
  await runIn(whole, file, { steps: 8 });
  await runIn(parts, file, { resume: true, steps: 8 });
  expectSameResults(parts, whole);
  const set = { title: 'Longer', 'solver.displacement': 'ic0' };
  expect(await runIn(parts, file, { resume: true, steps: 9, set })).toMatchObject({
    steps: 9,
    title: 'Longer',
  });
});

test('a result folder resumes in place, though it has moved and lost fields and history', async () => {
  const [file, whole, first] = [writeCase(CRACKED_PLATE), scratchFolder(), scratchFolder()];
  await runIn(whole, file, { steps: 5 });
  await runIn(first, file, { steps: 3 });
  const moved = join(scratchFolder(), 'moved');
  cpSync(first, moved, { recursive: true });
  for (const name of ['history.csv', 'fields/step-000002.vtu']) rmSync(join(moved, name));
  const { status, stderr } = crackfield(['run', moved, '--resume', '--steps', '5', '--threads', '1']);
  expect([status, stderr]).toEqual([0, expect.stringContaining('Resuming after step 3.')]);
  expect(textOf(moved, 'history.csv')).toBe(textOf(whole, 'history.csv'));
  expect(fieldFiles(moved)).toEqual(fieldFiles(whole).toSpliced(1, 1));
});

test.each([
  [{ 'materials.0.Gc': 0.09 }, /materials.0.Gc: this was 0.08, and is now 0.09/],
  [{ 'parameters.rate': 2 }, /parameters.rate: this was 1, and is now 2/],
  [{ 'model.split': 'spectral' }, /model.split: this was "none", and is now "spectral"/],
  [{ 'mesh.rectangle.divisions.0': 17 }, /divisions: this was \[16,16\], and is now \[17,16\]/],
  [{ 'mesh.adapt': true }, /mesh.adapt: this was false/],
  [{ 'boundaries.2': { group: 'left', displacement: { x: 0 } } }, /boundaries.2.group: this was absent/],
  [{ 'time.0.step': 0.002 }, /time: step 1 ended at t = 0.001, and would now end at 0.002/],
  [{ 'parameters.end': 0.001 }, /time: step 2 ended at t = 0.002, and is no longer in the case/],
])('the change %j is refused by name, and nothing is touched', async (set, message) => {
  const [file, out] = [writeCase(CRACKED_PLATE), scratchFolder()];
  await runIn(out, file, { steps: 2 });
  const contents = () =>
    ['summary.json', 'case.yaml', 'history.csv', 'checkpoint.bin'].map((name) => textOf(out, name));
  const before = contents();
  await expect(runIn(out, file, { resume: true, set })).rejects.toThrow(message);
  expect(contents()).toEqual(before);
});

test('a mesh file may be saved again, but not changed', async () => {
  const square = (corner, cells) =>
    gmshText(
      [[0, 0], [2, 0], corner, [0, 1]],
      cells.map((nodes) => [2, 0, ...nodes]),
    );
  const cells = [
    [1, 2, 3],
    [1, 3, 4],
  ];
  const groups = { left: 'x == 0', bottom: 'y == 0', right: 'x == 2' };
  const plate = { ...PLATE, mesh: { file: 'plate.msh' }, groups, time: [{ to: 2, step: 1 }] };
  const on = (mesh) => writeCase(plate, { 'plate.msh': mesh });
  const out = scratchFolder();
  await runIn(out, on(square([2, 1], cells)), { steps: 1 });
  await expect(runIn(out, on(square([2, 1.1], cells)), { resume: true })).rejects.toThrow(
    /nodes of the mesh have moved/,
  );
  const resaved = square([2, 1], cells.toReversed()).replaceAll('\n', '\r\n');
  expect(await runIn(out, on(resaved), { resume: true })).toMatchObject({ steps: 2 });
});

test.each([
  ['is cut short', (bytes) => bytes.subarray(0, -9), /damaged or cut short/],
  ['has a wrong bit', (bytes) => bytes.map((byte, at) => (at === 9000 ? byte ^ 1 : byte)), /damaged/],
  ['is empty', () => '', /damaged/],
  [
    'is of a later release',
    (bytes) => bytes.toString().replace('"version":1', '"version":2'),
    /not 2. Update/,
  ],
  ['is missing', undefined, /no checkpoint to resume from/],
])('a checkpoint that %s is refused, and the results stay', async (_, spoil, message) => {
  const [file, out] = [writeCase(CRACKED_PLATE), scratchFolder()];
  await runIn(out, file, { steps: 2 });
  const path = join(out, 'checkpoint.bin');
  if (spoil) writeFileSync(path, spoil(readFileSync(path)));
  else rmSync(path);
  await expect(runIn(out, file, { resume: true })).rejects.toThrow(message);
  expect(fieldFiles(out)).toHaveLength(2);
});

test('two runs cannot write one folder', async () => {
  const [file, out] = [writeCase(PLATE), scratchFolder()];
  const unlock = lockFolder(out);
  for (const flag of ['--resume', '--overwrite']) {
    const { status, stderr } = crackfield(['run', file, '--out', out, flag]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`is in use: process ${process.pid}`)]);
  }
  unlock();
  const both = await Promise.allSettled([0, 1].map(() => runIn(out, file, { overwrite: true })));
  expect(both.map(({ reason }) => reason)).toEqual([undefined, expect.any(InputError)]);
  expect(isLocked(out)).toBe(false);
});

test('a run on another machine holds a folder for as long as it keeps touching its lock', async () => {
  const [file, out] = [writeCase(PLATE), scratchFolder()];
  const lock = join(out, '.lock-node-17+1-4242-99-1');
  writeFileSync(lock, '');
  await expect(runIn(out, file)).rejects.toThrow(/process 4242 on node-17 is writing/);
  utimesSync(lock, 0, 0);
  await runIn(out, file);
  expect(readdirSync(out).filter((name) => name.startsWith('.'))).toEqual([]);
});
