import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { run } from '../../../app/index.ts';
import {
  fieldFiles,
  gmshText,
  PLATE,
  readFields,
  readTable,
  scratchFolder,
  simulate,
  writeCase,
} from '../../cases.ts';

const FIVE_STEPS = { ...PLATE, time: [{ to: 5, step: 1 }] };
const text = (...path) => readFileSync(join(...path), 'utf8');
const SMALL_PANEL = { 'mesh.rectangle.divisions': [40, 40], 'output.every': 0 };

test('the folder has the documented files, columns and summary', async () => {
  const { out, summary, history } = await simulate(FIVE_STEPS);
  expect(readdirSync(out).sort()).toEqual([
    'case.yaml',
    'checkpoint.bin',
    'damage.png',
    'fields',
    'fields.pvd',
    'force.png',
    'history.csv',
    'solver.csv',
    'summary.json',
  ]);
  expect(text(out, 'history.csv').split('\n')[0]).toBe(
    'step,t,elastic_energy,fracture_energy,crack_size,max_damage,passes,' +
      'left.force_x,left.displacement_x,bottom.force_y,bottom.displacement_y,right.force_x,right.displacement_x,crack_length,external_work,left.moment_z,left.rotation_z,bottom.moment_z,bottom.rotation_z,right.moment_z,right.rotation_z,force_imbalance',
  );
  expect(JSON.parse(text(out, 'summary.json'))).toEqual(summary);
  expect(summary).toMatchObject({
    version: 1,
    status: 'completed',
    steps: 5,
    nodes: 45,
    cells: 64,
    warnings: [],
  });
  expect(summary).toMatchObject({
    peakForce: history[4]['right.force_x'],
    peakAt: { column: 'right.force_x', step: 5 },
  });
});

test.each([
  [1, [1, 2, 3, 4, 5]],
  [2, [2, 4, 5]],
  [0, [5]],
])('output.every = %i writes the steps %j', async (every, steps) => {
  const { out } = await simulate({ ...FIVE_STEPS, output: { every } });
  expect(fieldFiles(out)).toEqual(steps.map((step) => `fields/step-00000${step}.vtu`));
});

test('the folder is whole after every step, and an abort keeps what was finished', async () => {
  const out = scratchFolder();
  const abort = new AbortController();
  const onStep = (row) => {
    expect(readTable(join(out, 'history.csv')).at(-1)).toEqual(row);
    expect(fieldFiles(out)).toHaveLength(row.step);
    expect(JSON.parse(text(out, 'summary.json')).status).toBe('interrupted');
    if (row.step === 3) abort.abort();
  };
  expect(await run(writeCase(FIVE_STEPS), { out, signal: abort.signal, onStep })).toMatchObject({
    status: 'interrupted',
    steps: 3,
  });
});

test('a step that fails leaves the fields of the one before', async () => {
  const out = scratchFolder();
  const set = { 'output.every': 0, 'coupling.maxPasses': 5 };
  await expect(run('test/reference/cases/plate-bounds.yaml', { out, set })).rejects.toThrow(
    /staggered scheme did not converge/,
  );
  const last = readTable(join(out, 'history.csv')).at(-1);
  const { damage, displacement } = readFields(out);
  expect(JSON.parse(text(out, 'summary.json'))).toMatchObject({ status: 'failed', steps: last.step });
  expect([Math.max(...damage), Math.max(...displacement)]).toEqual([last.max_damage, last.t]);
});

test('a result folder stands alone, with its mesh, settings and comments, and repeats bit for bit', async () => {
  const mesh = gmshText(
    [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
    [
      [1, 1, 1, 2],
      [15, 2, 3],
      [2, 0, 1, 2, 3],
    ],
    ['1 1 "=1+1"', '0 2 "tip, free"'],
  );
  const boundaries = [
    { group: '=1+1', displacement: { x: 0, y: 0 } },
    { group: 'tip, free', force: { x: 1 } },
  ];
  const source = writeCase(
    `# my note\n${JSON.stringify({ ...PLATE, mesh: { file: 'a.msh' }, boundaries })}`,
    { 'a.msh': mesh },
  );
  const [first, second] = [scratchFolder(), scratchFolder()];
  await run(source, { out: first, set: { 'materials.0.E': 7 } });
  rmSync(dirname(source), { recursive: true });
  await run(join(first, 'case.yaml'), { out: second });
  expect(text(second, 'history.csv')).toBe(text(first, 'history.csv'));
  expect(text(first, 'case.yaml')).toMatch(/# my note[^]*version: 1/);
  expect(Object.keys(readTable(join(first, 'history.csv'))[0])).toEqual(
    expect.arrayContaining(["'=1+1.force_x", 'tip, free.force_x']),
  );
});

test('results are replaced only when asked, only by a run that can start, and only they', async () => {
  const { out } = await simulate(FIVE_STEPS);
  writeFileSync(join(out, 'fields', 'notes.txt'), 'mine');
  await expect(run(writeCase(PLATE), { out })).rejects.toThrow(/already holds results.*--overwrite/);
  await expect(run(writeCase({ ...PLATE, boundaries: [] }), { out, overwrite: true })).rejects.toThrow(
    /support/,
  );
  expect(fieldFiles(out)).toHaveLength(5);
  await run(join(out, 'case.yaml'), { out, overwrite: true, steps: 1 });
  expect(readdirSync(join(out, 'fields')).sort()).toEqual(['notes.txt', 'step-000001.vtu']);
  expect(readTable(join(out, 'history.csv'))).toHaveLength(1);
});

test("the user's only case file is not replaced, even with overwrite", async () => {
  const source = writeCase(PLATE);
  const own = join(dirname(source), 'case.yaml');
  renameSync(source, own);
  await expect(run(own, { out: dirname(own), overwrite: true })).rejects.toThrow(/which is an input/);
  expect(existsSync(own)).toBe(true);
});

test('a graded mesh is warned about only once the crack is in its coarse cells', async () => {
  const mesh = gmshText(
    [
      [0, 0],
      [0.1, 0],
      [0, 0.1],
      [9, 9],
    ],
    [
      [1, 1, 1, 2],
      [2, 0, 1, 2, 3],
      [2, 0, 2, 4, 3],
    ],
    ['1 1 "base"'],
  );
  const model = { kinematics: 'anti-plane', length: 0.3 };
  const graded = {
    ...PLATE,
    mesh: { file: 'a.msh' },
    model,
    boundaries: [{ group: 'base', displacement: { z: 0 } }],
  };
  expect((await simulate(graded, {}, { 'a.msh': mesh })).summary.warnings).toEqual([]);
  const { summary } = await simulate({ ...graded, initialDamage: 'x > 8' }, {}, { 'a.msh': mesh });
  expect(summary).toMatchObject({
    status: 'completed',
    warnings: [expect.stringMatching(/too coarse.*along the crack/)],
  });
});

test("the condition number leaps as the crack runs (the paper's figure 4)", async () => {
  const rows = [];
  await run('mode3-panel', {
    out: scratchFolder(),
    set: { ...SMALL_PANEL, 'output.conditionNumber': true },
    onStep: (row) => rows.push(row),
  });
  expect(rows[0].condition_number).toBeGreaterThan(1);
  expect(rows.at(-1).condition_number).toBeGreaterThan(2 * rows[0].condition_number);
});

test('the damage picture shows a crack across the panel only after it has crossed', async () => {
  const redWidth = async (steps) => {
    const out = scratchFolder();
    await run('mode3-panel', { out, steps, set: { 'output.every': 0 } });
    const image = await loadImage(join(out, 'damage.png'));
    const context = createCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    const columns = new Set();
    for (let at = 0; at < data.length; at += 4)
      if (data[at] > 150 && data[at + 1] < 60) columns.add((at / 4) % image.width);
    return columns.size / image.width;
  };
  expect(await redWidth(1)).toBeLessThan(0.2);
  expect(await redWidth(120)).toBeGreaterThan(0.65);
});
