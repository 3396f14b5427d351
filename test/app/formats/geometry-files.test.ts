// .geo scripts and CAD files, which Gmsh meshes.
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeMesh } from '../../../app/formats/meshes/describe-mesh.ts';
import { PLATE, simulate } from '../../cases.ts';
import { lacksGmsh, measure, readFiles, readPath, writeFiles } from '../../meshes/mesh-files.ts';

const rectangle = (width) => `SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, ${width}, 1}; MeshSize{:} = 0.5;
Physical Curve("bottom") = {1}; Physical Curve("right") = {2}; Physical Curve("left") = {4}; Physical Surface("body") = {1};
`;
/** Each run of Gmsh takes a fifth of a second to start, so the finer points are left to CI. */
const inCi = test.runIf(process.env.CI);
const area = ({ mesh }) => Number(measure(mesh, mesh.cells).toFixed(9));
const withWidth = (width, more = {}) => ({ parameters: new Map([['w', width]]), ...more });

test.each([
  ['SystemCall "touch made";', /a\.geo:2: SystemCall runs another program/],
  ['System "touch made";', /System runs/],
  ['NonBlockingSystemCall/**/"touch made";', /NonBlockingSystemCall runs/],
  ['x = "//"; SystemCall \'touch made\';', /SystemCall runs/],
  ['OnelabRun("a", "touch made");', /OnelabRun runs/],
  ['Field[1] = ExternalProcess;', /ExternalProcess runs/],
  ['S2N[StrCat("System", "Call")] "touch made";', /can spell any command/],
  ['If (0) x = "EndIf SystemCall \'touch made\'; //"; EndIf', /could read part of this text as a command/],
  ['Include "lib/inner.geo";', /inner\.geo:1: SystemCall/],
  ['Merge "posing.msh";', /posing\.msh:1: SystemCall/],
  ['Include StrCat("lib/", "inner.geo");', /computed file name/],
  ['Merge "solver.py";', /runs another program/],
  ['Solver.Executable0 = "touch";', /option Solver\.Executable0/],
  ['General.ErrorFileName = "made";', /option General\.ErrorFileName/],
  ['Plugin(Probe).Run;', /plugin may write files/],
])('an untrusted script with %s is refused', async (line, message) => {
  const command = 'SystemCall "touch made";';
  const failure = readFiles({
    'a.geo': `// a plate\n${line}\n`,
    'lib/inner.geo': command,
    'posing.msh': command,
  });
  await expect(failure).rejects.toThrow(message);
  await expect(failure).rejects.toThrow(/--trust/);
});

test('without Gmsh, the error says how to get it', async () => {
  vi.stubEnv('CRACKFIELD_GMSH', join(writeFiles({}), 'gmsh'));
  onTestFinished(() => vi.unstubAllEnvs());
  await expect(readFiles({ 'a.geo': rectangle(2) })).rejects.toThrow(/was not found.*apt install gmsh/);
});

describe.skipIf(lacksGmsh())('with Gmsh', () => {
  test('an untrusted script writes nothing, and no option file beside it is read', async () => {
    const files = {
      'a.geo': `// SystemCall "touch made";\nInclude "lib/size.geo";\nSave = 1; If (Save > 0) Printf("%g", w > 1); EndIf
${rectangle('w')}Mesh 2; Save "made.msh"; Printf("%g", w) >> "made.txt"; CreateDir "made";\nExit;\nDelete Physicals;`,
      'a.geo.opt': 'SystemCall "touch made";',
      'lib/size.geo': '\uFEFFw = 3; // no line end',
    };
    const read = await readFiles(files);
    expect(area(read)).toBe(3);
    expect(read.mesh.groups.has('left')).toBe(true);
    expect(read.warnings).toMatch(/Save, Printf, CreateDir .* left out[^]*a\.geo\.opt is not read/);
    expect(readdirSync(read.folder).sort()).toEqual(['a.geo', 'a.geo.opt', 'lib']);
  });

  test('a trusted script runs its commands where it lies, with the parameters', async () => {
    const script = `w = 1;\nSystemCall "echo h=w;> made.geo";\nInclude StrCat("made", ".geo");\n${rectangle('h')}`;
    const read = await readFiles(
      { 'a.geo': script.replace('h=w;', "'h=w;'") },
      withWidth(2.5, { trust: true }),
    );
    expect(area(read)).toBe(2.5);
    expect(readdirSync(read.folder).sort()).toEqual(['a.geo', 'made.geo']);
  });

  inCi.each([
    ['DefineConstant[ w = {1, Name "Width"} ];', /^$/],
    ['If (!Exists(w)) w = 1; EndIf', /^$/],
    ['w = DefineNumber[1, Name "Width"];', /^$/],
    ['w = 2 * 0.5;', /w = 2.5 replaces w = 2\*0.5 on line 1/],
  ])('a parameter holds against %s', async (line, warning) => {
    const read = await readFiles({ 'a.geo': `${line}\n${rectangle('w')}` }, withWidth(2.5));
    expect(area(read)).toBe(2.5);
    expect(read.warnings).toMatch(warning);
  });

  inCi.each(['w = 1; w *= 2;', 'w() = {4};'])(
    'a parameter that cannot hold against %s is an error',
    async (line) => {
      await expect(readFiles({ 'a.geo': `${line}\n${rectangle('w')}` }, withWidth(2.5))).rejects.toThrow(
        /value cannot hold/,
      );
    },
  );

  inCi('a script that poses as data, through a link, is not run', async () => {
    const folder = writeFiles({ 'a.geo': `${rectangle(2)}Merge "b.stl";\n`, 'b.txt': 'Error("ran");\n' });
    symlinkSync('b.txt', join(folder, 'b.stl'));
    expect(area(await readPath(join(folder, 'a.geo')))).toBe(2);
  });

  inCi('a mesh that the script refines is kept', async () => {
    const cells = async (more) =>
      (await readFiles({ 'a.geo': rectangle(2) + more })).mesh.cells.shapes.length;
    expect(await cells('Mesh 2; RefineMesh;')).toBe(4 * (await cells('')));
  });

  inCi.each([
    [
      'a fault',
      { 'a.geo': '/* one\ntwo */\nInclude "b.geo";', 'b.geo': '\n\nPoint(1) = {0, 0 0};' },
      /b\.geo:3: Gmsh reports: syntax error/,
    ],
    ['a missing include', { 'a.geo': `Include "none.geo";\n${rectangle(2)}` }, /none\.geo/],
    [
      'physical curves only',
      { 'a.geo': rectangle(2).replace(/Physical Surface.*/, '') },
      /Physical Surface\("body"\)/,
    ],
    ['a damaged STEP file', { 'a.step': 'ISO-10303-21;' }, /a\.step: Gmsh failed/],
  ])('%s is reported', async (_, files, message) => {
    await expect(readFiles(files)).rejects.toThrow(message);
  });

  test('a Gmsh that hangs is stopped, by the time limit or by the user', async () => {
    const files = { 'a.geo': 'For i In {0:1e15}\nEndFor\n' };
    await expect(readFiles(files, { timeLimit: 0.2 })).rejects.toThrow(/stopped after 0.2 s/);
    await expect(readFiles(files, { signal: AbortSignal.timeout(200) })).rejects.toThrow(/aborted/);
  });

  inCi('the solids of a CAD file are glued, and their faces are groups', async () => {
    const solids = 'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 1}; Box(2) = {1, 0, 0, 2, 1, 1};';
    const { folder } = await readFiles(
      { 'a.geo': `${solids} Save "a.step"; Save "a.brep";\n` },
      { trust: true, size: 1 },
    );
    writeFileSync(join(folder, 'A.STP'), readFileSync(join(folder, 'a.step')));
    for (const name of ['A.STP', 'a.brep']) {
      const facts = describeMesh((await readPath(join(folder, name), { size: 0.5 })).mesh);
      expect(facts).toMatchObject({ pieces: 1, measure: expect.closeTo(3, 9) });
      expect(facts.cellSize.largest).toBeLessThan(0.75);
      expect(Object.keys(facts.groups).map((group) => group.split('-')[0])).toEqual([
        ...Array(11).fill('surface'),
        'volume',
        'volume',
      ]);
    }
  });

  inCi('an IGES surface of 2 × 1 is a 2D mesh of that area', async () => {
    expect(area(await readPath('test/app/formats/rectangle.iges', { size: 0.5 }))).toBe(2);
  });

  test("a case's parameters set the geometry, and an idle one is pointed out", async () => {
    const study = { ...PLATE, parameters: { w: 4, W: 1 }, mesh: { file: 'a.geo' } };
    const { last, summary } = await simulate(study, {}, { 'a.geo': rectangle('w') });
    expect(last['right.force_x']).toBeCloseTo(((200 / (1 - 0.25 ** 2)) * 0.01) / 4, 7);
    expect(summary.warnings.filter((warning) => warning.includes('parameter'))).toEqual([
      expect.stringMatching(/parameter W changes nothing/),
    ]);
  });
});
