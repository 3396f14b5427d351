import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { crackfield, scratchFolder } from '../../../cases.ts';
import { FAILING, peakForce, statuses, STUDY, studyFolder, tableOf, tableText } from './sweeps.ts';

const sweep = (cwd, ...args) => crackfield(['sweep', ...args], cwd);
const modified = (cwd, ...path) => statSync(join(cwd, 'study-sweep', ...path)).mtimeMs;

test('a grid gives a row and a result folder for each run, whether or not it fails', () => {
  const cwd = studyFolder();
  const args = ['study.yaml', '--vary', 'E=100:300:2', '--vary', 'Gc=1e15,0.01', ...FAILING];
  const { status, stdout, stderr } = sweep(cwd, ...args);
  expect([status, stdout]).toEqual([1, expect.stringContaining('4 runs: 2 completed, 2 failed')]);
  expect(stderr).toMatch(/warning: run-001 and 1 other: the largest load is only/);
  expect(stderr).toMatch(/error: run-002 \(parameters.E = 100, parameters.Gc = 0.01\): step 1/);
  const rows = tableOf(cwd);
  expect(rows.map((row) => [row.run, row['parameters.E'], row.status].join())).toEqual([
    'run-001,100,completed',
    'run-002,100,failed',
    'run-003,300,completed',
    'run-004,300,failed',
  ]);
  expect(Number(rows[2].peak_force)).toBeCloseTo(peakForce(300), 8);
  expect(Number(rows[2].elastic_energy)).toBeCloseTo((peakForce(300) * 0.01) / 2, 8);
  expect(rows[1]).toMatchObject({ peak_force: '', error: expect.stringMatching(/pass/) });

  expect(sweep(cwd, ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already holds a sweep'),
  });
  expect(crackfield(['run', 'study.yaml', '--out', 'study-sweep'], cwd).stderr).toContain('holds a sweep');
  const untouched = () => [
    modified(cwd, 'run-001', 'summary.json'),
    modified(cwd, 'run-002', 'failure.json'),
  ];
  const [table, times] = [tableText(cwd), untouched()];
  rmSync(join(cwd, 'study-sweep', 'run-003'), { recursive: true });
  expect(sweep(cwd, ...args, '--resume').stderr).toContain('of which 1 to do');
  expect([tableText(cwd), untouched()]).toEqual([table, times]);
});

test('a bad run is found before any starts, and leaves nothing behind', () => {
  const cwd = studyFolder(STUDY, { 'runs.csv': '\uFEFFE;materials.0.nu\r\n1,5;0,3\r\n2;0,7\r\n3;0,2\r\n' });
  const { status, stderr } = sweep(cwd, 'study.yaml', '--table', 'runs.csv');
  expect(stderr).toMatch(/error: runs.csv:3: run-002 \(.*nu = 0.7\): study.yaml: materials.0.nu: /);
  expect([status, readdirSync(cwd).sort()]).toEqual([2, ['runs.csv', 'study.yaml']]);
});

test('--resume may add runs, but never mixes two models; --overwrite waits for the checks', () => {
  const cwd = studyFolder();
  sweep(cwd, 'study.yaml', '--vary', 'E=100');
  expect(sweep(cwd, 'study.yaml', '--vary', 'E=50,100', '--resume').status).toBe(0);
  const table = tableText(cwd);
  expect(tableOf(cwd).map((row) => row['parameters.E'])).toEqual(['100', '50']);
  expect(sweep(cwd, 'study.yaml', '--vary', 'E=50,60', '--resume').stderr).toContain('it lacks run-001');
  expect(sweep(cwd, 'study.yaml', '--vary', 'model.length=-1', '--overwrite').status).toBe(2);

  writeFileSync(join(cwd, 'study.yaml'), stringify({ ...STUDY, model: { ...STUDY.model, length: 2 } }));
  rmSync(join(cwd, 'study-sweep', 'run-002'), { recursive: true });
  expect(sweep(cwd, 'study.yaml', '--resume')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('model.length was 1, and is now 2'),
  });
  expect(sweep(cwd, 'study-sweep', '--resume').status).toBe(0);
  expect(tableText(cwd)).toBe(table);
  expect(sweep(cwd, 'study.yaml', '--vary', 'E=7', '--overwrite').status).toBe(0);
  expect([statuses(cwd), existsSync(join(cwd, 'study-sweep', 'run-002'))]).toEqual([['completed'], false]);
});

test("text stays text in a spreadsheet, and a user's own files are safe", () => {
  const cwd = studyFolder(STUDY, {
    'sweep.csv': 'name,boundaries.2.displacement.x\n=1+1,-0.01\n@A1,-0.01*t\n',
  });
  const refused = sweep(cwd, 'study.yaml', '--table', 'sweep.csv', '--out', '.', '--overwrite');
  expect(refused.stderr).toContain('holds sweep.csv, which no sweep has made');
  expect(sweep(cwd, 'study.yaml', '--table', 'sweep.csv').status).toBe(0);
  expect(tableOf(cwd).map((row) => [row.label, row['boundaries.2.displacement.x']])).toEqual([
    ["'=1+1", '-0.01'],
    ["'@A1", "'-0.01*t"],
  ]);
});

// test/app/workflows/sweep/format-1 is a snapshot of crackfield's own output, less the fields and pictures.
test('a folder of format 1 is collected and resumed, and one of a later format is refused', () => {
  const cwd = scratchFolder();
  cpSync('test/app/workflows/sweep/format-1', join(cwd, 'study-sweep'), { recursive: true });
  expect(sweep(cwd, 'study-sweep', '--collect').status).toBe(1);
  expect(statuses(cwd)).toEqual(['completed', 'failed', 'pending']);
  sweep(cwd, 'study-sweep', '--resume');
  expect(statuses(cwd)).toEqual(['completed', 'failed', 'completed']);
  expect(Number(tableOf(cwd)[2].peak_force)).toBeCloseTo(peakForce(300), 8);

  mkdirSync(join(cwd, 'later'));
  writeFileSync(join(cwd, 'later', 'sweep.json'), '{ "version": 2 }');
  expect(sweep(cwd, 'later', '--resume').stderr).toContain('Update crackfield');
});

const GEO = `If (!Exists(height)) height = 1; EndIf
Point(1) = {0, 0, 0, 1}; Point(2) = {2, 0, 0, 1}; Point(3) = {2, height, 0, 1}; Point(4) = {0, height, 0, 1};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
Physical Curve("bottom") = {1}; Physical Curve("right") = {2}; Physical Curve("left") = {4};
Physical Surface("plate") = {1};
`;

test.runIf(process.env.CI)(
  'a .geo file is meshed once for each run, and the sweep keeps the meshes (needs Gmsh, and runs if CI is set)',
  () => {
    const study = { ...STUDY, parameters: { ...STUDY.parameters, height: 1 }, mesh: { file: 'plate.geo' } };
    const cwd = studyFolder(study, { 'plate.geo': GEO });
    expect(sweep(cwd, 'study.yaml', '--vary', 'height=1,3').status).toBe(0);
    writeFileSync(
      join(cwd, 'plate.geo'),
      readFileSync(join(cwd, 'plate.geo'), 'utf8').replaceAll('{2, 0', '{5, 0'),
    );
    rmSync(join(cwd, 'study-sweep', 'run-002'), { recursive: true });
    expect(sweep(cwd, 'study.yaml', '--resume').stderr).toContain('its mesh plate.geo has changed');
    expect(sweep(cwd, 'study-sweep', '--resume').status).toBe(0);
    expect(Number(tableOf(cwd)[1].peak_force)).toBeCloseTo(3 * peakForce(200), 8);
  },
);
