import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../app/base/errors.ts';
import { readCollection } from '../../../app/results/read-collection.ts';
import { readHistory } from '../../../app/results/read-history.ts';
import { readSummary } from '../../../app/results/read-summary.ts';
import { VtuFile } from '../../../app/results/read-vtu.ts';
import { gridMesh } from '../../../meshes/grid.ts';
import { PLATE, scratchFolder, simulate } from '../../cases.ts';

const TWO_STEPS = { ...PLATE, time: [{ to: 1, step: 0.5 }] };
const rewrite = (path, change) => writeFileSync(path, change(readFileSync(path, 'utf8')));

test('a result folder reads back as it was written', async () => {
  const { out, summary, history } = await simulate(TWO_STEPS);
  expect(await readSummary(out)).toEqual(summary);
  expect(await readHistory(out)).toEqual(history);
  const saved = await readCollection(out);
  expect(saved.map(({ step, t }) => [step, t])).toEqual([
    [1, 0.5],
    [2, 1],
  ]);
  const [first, last] = saved.map(({ file }) => new VtuFile(file));
  const mesh = last.mesh();
  expect(mesh).toEqual({ ...gridMesh(PLATE.mesh.rectangle), groups: new Map() });
  expect(first.meshDigest()).toBe(last.meshDigest());
  const displacement = last.pointArray('displacement');
  for (let at = 0; at < mesh.points.length; at += 3)
    expect(displacement[at]).toBeCloseTo(0.005 * mesh.points[at], 9);
});

test('a group named like a formula keeps its name', async () => {
  const boundaries = [...PLATE.boundaries.slice(0, 2), { group: '=end', displacement: { x: 0.01 } }];
  const { out } = await simulate({ ...PLATE, groups: { '=end': 'x >= 2' }, boundaries });
  expect((await readHistory(out))[0]['=end.displacement_x']).toBeCloseTo(0.01);
});

test('half a last line is left out, and other damage is named', async () => {
  const { out } = await simulate(TWO_STEPS);
  rewrite(join(out, 'history.csv'), (text) => `${text}3,1.5,0.`);
  expect(await readHistory(out)).toHaveLength(2);
  rewrite(join(out, 'history.csv'), (text) => text.replace('1,0.5,', '1,half,'));
  await expect(readHistory(out)).rejects.toThrow(/history.csv: row 1 has .half. for t/);
  rewrite(join(out, 'fields.pvd'), (text) => text.replace('fields/', '../'));
  await expect(readCollection(out)).rejects.toThrow(/is not a step of a run/);
  rewrite(join(out, 'summary.json'), (text) => text.replace('"version": 1', '"version": 2'));
  await expect(readSummary(out)).rejects.toThrow(/Update crackfield/);
  await expect(readSummary(scratchFolder())).rejects.toThrow(/not a result folder/);
});

test('a field file that is cut short or has a wrong byte reads correctly or is refused', async () => {
  const [{ file }] = await readCollection((await simulate(PLATE)).out);
  const bytes = readFileSync(file);
  const expected = new VtuFile(file).pointArray('damage');
  fc.assert(
    fc.property(fc.nat(bytes.length - 1), fc.boolean(), (at, cut) => {
      writeFileSync(file, cut ? bytes.subarray(0, at) : bytes.with(at, bytes[at] ^ 0x55));
      let damage;
      try {
        const vtu = new VtuFile(file);
        vtu.mesh();
        damage = vtu.pointArray('damage');
      } catch (error) {
        return error instanceof InputError;
      }
      return damage.every((value, node) => value === expected[node]);
    }),
  );
});
