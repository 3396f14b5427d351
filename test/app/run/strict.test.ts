// Versions of the case file, and warnings wherever a case is run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadCase } from '../../../app/case/load-case.ts';
import { check, InputError, NumericalError, run } from '../../../app/index.ts';
import { crackfield, PLATE, scratchFolder, writeCase } from '../../cases.ts';

test.each([
  [undefined, false],
  [1, false],
  [2, true],
])('version %s has sharp tips and stops at failure: %s', async (version, isNew) => {
  const { values, stated } = await loadCase(writeCase({ version, ...PLATE }), [], () => undefined);
  expect([values.model.sharpTips, values.stop.atFailure, values.mesh.scale]).toEqual([
    isNew,
    isNew,
    isNew ? undefined : 1,
  ]);
  expect(stated.has('model.sharpTips')).toBe(false);
});

/** Its load is a thousandth of that at onset. */
const DOUBTFUL = { ...PLATE, materials: [{ E: 200, nu: 0.25, Gc: 1e3 }] };
/** Nothing is in doubt until the first step has been solved. */
const LOOSE = { ...PLATE, time: [{ to: 2, step: 1 }], solver: { tolerance: 0.3, displacement: 'jacobi' } };

test('a quiet run and the library are warned too', async () => {
  const { status, stderr } = crackfield(['run', writeCase(DOUBTFUL), '--quiet']);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: the largest load/)]);
  expect((await run(writeCase(DOUBTFUL), { out: scratchFolder() })).warnings).toHaveLength(1);
});

describe('--strict', () => {
  test.each(['run', 'check'])('makes %s refuse a doubt, and pass a sound case', (command) => {
    const { status, stderr } = crackfield([command, writeCase(DOUBTFUL), '--strict']);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/error: the largest load[^]*--strict/)]);
    expect(crackfield([command, writeCase(PLATE), '--strict']).status).toBe(0);
  });

  test('leaves earlier results alone when it refuses', async () => {
    const out = scratchFolder();
    await run(writeCase(PLATE), { out });
    const before = readFileSync(join(out, 'summary.json'), 'utf8');
    await expect(run(writeCase(DOUBTFUL), { out, overwrite: true, strict: true })).rejects.toThrow(
      InputError,
    );
    expect(readFileSync(join(out, 'summary.json'), 'utf8')).toBe(before);
  });

  test('lets a harmless warning pass', async () => {
    const inService = writeCase({ ...PLATE, materials: [{ E: 200, nu: 0.25, Gc: 1 }] });
    expect((await check(inService, { strict: true })).warnings).toEqual([
      expect.stringMatching(/no crack is likely/),
    ]);
    await expect(check(writeCase(DOUBTFUL), { strict: true })).rejects.toThrow(InputError);
  });

  test('ends a run at the step that raises a doubt, and resuming does not get round it', async () => {
    const [path, out] = [writeCase(LOOSE), scratchFolder()];
    await expect(run(path, { out, strict: true })).rejects.toThrow(NumericalError);
    expect(JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'))).toMatchObject({
      status: 'failed',
      steps: 1,
    });
    const set = { 'solver.tolerance': 1e-10 };
    await expect(run(path, { out, strict: true, resume: true, set })).rejects.toThrow(/out of balance/);
  });

  test('refuses a sweep with a doubt, and fails the runs that meet one', () => {
    const folder = scratchFolder();
    const sweep = (study, vary, ...flags) =>
      crackfield(
        ['sweep', writeCase(study), '--vary', vary, '--jobs', '1', '--quiet', '--overwrite', ...flags],
        folder,
      );
    const refused = sweep(PLATE, 'materials.0.Gc=1e15,1e3', '--strict');
    expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/run-002.*the largest load/)]);
    const lenient = sweep(LOOSE, 'solver.tolerance=1e-10,0.3');
    expect([lenient.status, lenient.stderr]).toEqual([
      0,
      expect.stringMatching(/warning: run-002: .*out of balance/),
    ]);
    expect(sweep(LOOSE, 'solver.tolerance=1e-10,0.3', '--strict').status).toBe(1);
    const table = readFileSync(join(folder, 'study-sweep', 'sweep.csv'), 'utf8');
    expect(table).toMatch(/run-001,[^,]*,completed[^]*run-002,0.3,failed.*out of balance/);
  });
});
