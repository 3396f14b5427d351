// A CAD file's unit, against the case's.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadCase } from '../../../app/case/load-case.ts';
import { loadMesh } from '../../../app/case/load-mesh.ts';
import { meshScale } from '../../../app/case/mesh-scale.ts';
import { cadUnitOf } from '../../../app/formats/meshes/cad-unit.ts';
import { check, run } from '../../../app/index.ts';
import { boundingBox } from '../../../meshes/geometry.ts';
import { PLATE, readTable, scratchFolder, writeCase } from '../../cases.ts';
import { lacksGmsh } from '../../meshes/mesh-files.ts';

const PROBLEM = 'test/problems/step-metres/case.yaml';
const STEP = readFileSync('test/problems/step-metres/metres.step', 'utf8');
const IGES = readFileSync('test/app/formats/rectangle.iges', 'utf8');
const FILES = {
  'm.step': STEP,
  'mm.STP': STEP.replace('SI_UNIT($,.METRE.)', 'SI_UNIT ( .MILLI. ,\r\n .METRE. )'),
  'inch.step': STEP.replace(
    /#346 = .*/,
    `#900 = (LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.CENTI.,.METRE.)); /* a comment; */
#346 = (CONVERSION_BASED_UNIT('INCH',#901) LENGTH_UNIT() NAMED_UNIT(#902));
#901 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#900); #902 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);`,
  ),
  'mm.iges': IGES,
  'inch.igs': IGES.replace('2,2HMM,1,1.,  ', '1,4HINCH,1,1.,'),
  'cm.igs': IGES.replace('2,2HMM', '3,2HCM'),
  'a.brep': '',
  'plain.geo': 'Point(1) = {0, 0, 0};',
  'merge.geo': 'SetFactory("OpenCASCADE"); Merge "m.step";',
  'target.geo': 'SetFactory("OpenCASCADE"); Geometry.OCCTargetUnit = "M"; v() = ShapeFromFile("m.step");',
  'scaling.geo': 'k = 1e-3; Geometry.OCCScaling = k; Include "merge.geo";',
  'dilate.geo': 'eps = 1e-3; Include "merge.geo"; Dilate {{0, 0, 0}, 2} { Volume{1}; }',
};

function caseOf(version, length, mesh, kinematics = '3d') {
  const path = writeCase(
    { ...PLATE, version, units: { length }, mesh, model: { kinematics, length: 1 } },
    FILES,
  );
  return loadCase(path, [], expect.unreachable);
}

test.each([
  ['m.step', 2, 'm', 0.001, /^$/],
  ['m.step', 2, 'Millimeters', 1, /^$/],
  ['mm.STP', 2, 'um', 1000, /^$/],
  ['mm.STP', 2, 'μm', 1000, /^$/],
  ['mm.iges', 2, 'in.', 1 / 25.4, /^$/],
  ['mm.STP', 2, undefined, 1, /^$/],
  ['mm.iges', 1, undefined, 1, /^$/],
  ['m.step', 1, 'mm', 1, /^$/],
  ['mm.STP', 1, 'metre', 1, /1000 times .* mesh.scale: 0.001 /],
  ['m.step', 2, undefined, 1, /written in metres, is read in millimetres, as the case has no units.length/],
  ['inch.step', 1, undefined, 1, /mesh.scale: 0.0393700787402 for inches/],
  ['inch.igs', 2, undefined, 1, /written in inches/],
  ['cm.igs', 2, undefined, 1, /written in centimetres/],
  ['mm.STP', 2, 'cubit', 1, /"cubit", which is not a known unit/],
  ['a.brep', 2, 'm', 1, /^$/],
  ['plain.geo', 2, 'm', 1, /^$/],
  ['merge.geo', 2, 'm', 0.001, /^$/],
  ['merge.geo', 1, 'm', 1, /mesh.scale: 0.001 /],
  ['target.geo', 1, 'm', 1, /^$/],
  ['target.geo', 2, 'mm', 1000, /^$/],
  ['scaling.geo', 2, 'm', 1, /^$/],
  ['dilate.geo', 2, 'mm', 1, /^$/],
  ['dilate.geo', 2, 'm', 1, /script scales something itself/],
])('%s in version %i with the unit %s is scaled by %f', async (file, version, length, scale, warning) => {
  const [loaded, warnings] = [await caseOf(version, length, { file }), []];
  const cad = await cadUnitOf(join(loaded.path, '..', file), false);
  expect(meshScale(loaded, cad, (text) => warnings.push(text)) / scale).toBeCloseTo(1, 10);
  expect(warnings.join()).toMatch(warning);
});

describe.skipIf(lacksGmsh())('with Gmsh', () => {
  const aboutUnits = ({ warnings }) => warnings.filter((warning) => warning.includes('CAD model'));

  test.each([
    [{}, 2e6, [expect.stringMatching(/mesh.scale: 0.001/)]],
    [{ 'mesh.scale': 1 }, 2e6, []],
    [{ 'mesh.scale': 0.001 }, 2000, []],
    [{ version: 2 }, 2000, []],
  ])(
    'step-metres with %j gives E A u / L = %i, and so does its result folder',
    async (set, force, warnings) => {
      const [out, again] = [scratchFolder(), scratchFolder()];
      expect(aboutUnits(await run(PROBLEM, { out, threads: 1, set }))).toEqual(warnings);
      expect(aboutUnits(await run(out, { out: again, threads: 1 }))).toEqual(warnings);
      for (const folder of [out, again])
        expect(readTable(join(folder, 'history.csv'))[0]['surface-2.force_x'] / force).toBeCloseTo(1, 5);
    },
  );

  test("mesh.size is in the case's units", async () => {
    const inMetres = await check(PROBLEM, { set: { version: 2, 'mesh.size': 0.004 } });
    const asRead = await check(PROBLEM, { set: { 'mesh.size': 4 } });
    expect(inMetres.cells).toBe(asRead.cells);
    expect(inMetres.cells).toBeGreaterThan(500);
  });

  test.each([
    ['inch.step', '3d', 0.1],
    ['inch.igs', 'plane-stress', 2],
  ])('%s keeps its size in inches', async (file, kinematics, size) => {
    const { mesh } = await loadMesh(await caseOf(2, 'in', { file }, kinematics), {
      warn: expect.unreachable,
    });
    expect(boundingBox(mesh.points).size).toBeCloseTo(size, 9);
  });
});
