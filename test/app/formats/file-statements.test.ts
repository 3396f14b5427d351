// What a deck or a .msh says beside its mesh is used, or contradicted aloud.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadCase } from '../../../app/case/load-case.ts';
import { loadMesh } from '../../../app/case/load-mesh.ts';
import { check, run } from '../../../app/index.ts';
import { openPath } from '../../../app/server/opening.ts';
import { boundingBox } from '../../../meshes/geometry.ts';
import { crackfield, gmshText, PLATE, readTable, scratchFolder, simulate, writeCase } from '../../cases.ts';
import { CAE_DECK, readFiles, writeFiles } from '../../meshes/mesh-files.ts';

/** A grid of quadrilaterals or bricks, turned by an angle about z. */
function gridDeck(type, sizes, [nx, ny, nz = 0], angle = 0) {
  const number = (i, j, k) => 1 + i + (nx + 1) * (j + (ny + 1) * k);
  const [nodes, cells] = [[], []];
  for (let k = 0; k <= nz; k++)
    for (let j = 0; j <= ny; j++)
      for (let i = 0; i <= nx; i++) {
        const [x, y, z] = [(i * sizes[0]) / nx, (j * sizes[1]) / ny, nz && (k * sizes[2]) / nz];
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        nodes.push([number(i, j, k), x * cos - y * sin, x * sin + y * cos, z].join(', '));
        const face = (k) => [
          number(i, j, k),
          number(i + 1, j, k),
          number(i + 1, j + 1, k),
          number(i, j + 1, k),
        ];
        if (i < nx && j < ny && k < (nz || 1))
          cells.push([cells.length + 1, ...face(k), ...(nz ? face(k + 1) : [])].join(', '));
      }
  return `*NODE\n${nodes.join('\n')}\n*ELEMENT, TYPE=${type}, ELSET=all\n${cells.join('\n')}\n`;
}

const section = (thickness, set = 'all', material = 'steel') =>
  `*SOLID SECTION, ELSET=${set}, MATERIAL=${material}\n${thickness}\n`;
const plate = (type, more = '') => gridDeck(type, [2, 1], [8, 4]) + more;
const HALVES = '*ELSET, ELSET=a, GENERATE\n1, 16\n*ELSET, ELSET=b, GENERATE\n17, 32\n';
const caseOf = ({ model, mesh, ...rest } = {}) => ({
  ...PLATE,
  groups: { left: 'x == 0', bottom: 'y == 0', right: 'x == 2' },
  mesh: { file: 'a.inp', ...mesh },
  model: { ...PLATE.model, ...model },
  ...rest,
});
/** The force on the plate in plane strain, for a unit thickness. */
const FORCE = ((200 / (1 - 0.25 ** 2)) * 0.01) / 2;

async function load(file, changes) {
  const [doubts, notes] = [[], []];
  const warn = (warning, weight) => (weight ? notes : doubts).push(warning);
  const loaded = await loadCase(writeCase(caseOf(changes), { 'a.inp': file }), [], warn);
  const { mesh } = await loadMesh(loaded, { warn });
  return { mesh, model: loaded.values.model, doubts: doubts.join('\n'), notes: notes.join('\n') };
}

describe('kinematics', () => {
  test('cax-as-plane is told that it is axisymmetric, and as such gives π r² E ε', async () => {
    const [path, out] = ['test/problems/cax-as-plane/case.yaml', scratchFolder()];
    await expect(check(path, { strict: true })).rejects.toThrow(/CAX4 \(axisymmetric\).* to axisymmetric/);
    const { warnings } = await run(path, { out, threads: 1, set: { 'model.kinematics': 'axisymmetric' } });
    expect(warnings.join()).not.toMatch(/CAX4/);
    expect(readTable(join(out, 'history.csv'))[0]['top.force_y']).toBeCloseTo(25 * Math.PI, 3);
  });

  test.each([
    ['CPE4', 'plane-strain', /^$/],
    ['CPS4', 'plane-stress', /^$/],
    ['M3D4', 'plane-stress', /^$/],
    ['S4R', 'plane-stress', /^$/],
    ['CGAX4', 'axisymmetric', /^$/],
    ['CPE4', 'anti-plane', /^$/],
    ['DC2D4', 'plane-strain', /^$/],
    ['CPS4', 'plane-strain', /CPS4 \(plane stress\).* to plane-stress/],
    ['CPE4', 'axisymmetric', /to plane-strain/],
    ['DCAX4', 'anti-plane', /to axisymmetric/],
    ['S4', 'anti-plane', /S4 \(shell\)/],
    ['CPEG4', 'plane-strain', /no strain across the plane/],
  ])('%s as %s gives %s', async (type, kinematics, doubt) => {
    expect((await load(plate(type), { model: { kinematics } })).doubts).toMatch(doubt);
  });

  test('mixed kinds are named', async () => {
    const deck = plate('CPE4').replace('\n17, 19, 20,', '\n*ELEMENT, TYPE=CPS4$&');
    expect((await load(deck)).doubts).toMatch(/CPE4 \(plane strain\), CPS4 \(plane stress\).*one kinematics/);
  });

  test.each([
    ["Gmsh's", plate('CPS4').replace('*ELEMENT', '******* E L E M E N T S *************\n$&')],
    ["meshio's", `*HEADING\nwritten by meshio v5.0.0\n${plate('CAX4P')}`],
    ['a dummy layer of', `${plate('CPS4', section(3))}*ELEMENT, TYPE=U1\n99, 1, 2, 11, 10\n`],
  ])('%s types say nothing', async (_, deck) => {
    expect((await load(deck)).doubts).toBe('');
  });

  test("the app's new case takes the deck's kinematics", async () => {
    const { content } = await openPath(join(writeFiles({ 'a.inp': plate('CAX4') }), 'a.inp'), false);
    expect(content.text).toMatch(/^version: 2[^]*kinematics: axisymmetric/m);
  });
});

describe('thickness', () => {
  test.each([
    ['version 1', section(5), {}, 1, /0.2 times.*Give model.thickness: 5$/],
    ['version 2', section(5), { version: 2 }, 5, /^$/],
    ['a stated one', section(5), { version: 2, model: { thickness: 1 } }, 1, /^$/],
    ['a scale', section(3), { version: 2, mesh: { scale: 0.1 } }, 0.3, /^$/],
    ['a blank', section(','), { mesh: { scale: 0.1 } }, 1, /^$/],
    ['a parameter', section('<t>'), { version: 2 }, 1, /no plain number in all/],
    ['two', HALVES + section(2, 'a') + section(',', 'b'), { version: 2 }, 1, /2 in a, 1 in b/],
    [
      'two, and a stated one',
      HALVES + section(2, 'a') + section(3, 'b'),
      { model: { thickness: 2 } },
      2,
      /all of it runs as 2/,
    ],
    ['two alike', HALVES + section(2, 'a') + section('2.', 'B'), { version: 2 }, 2, /^$/],
    ['layers', '*SHELL SECTION, ELSET=all, COMPOSITE\n1.5,,a\n2.5,,b\n', { version: 2 }, 4, /^$/],
    [
      "a bar's area",
      `*ELEMENT, TYPE=T2D2, ELSET=b\n99, 1, 2\n${section(7, 'b')}`,
      { version: 2 },
      1,
      /lacks them: T2D2$/,
    ],
  ])('with %s', async (_, sections, changes, thickness, doubt) => {
    const { model, doubts } = await load(plate('CPE4', sections), changes);
    expect(model.thickness).toBe(thickness);
    expect(doubts).toMatch(doubt);
  });

  test.each([
    ['two materials and their true moduli', 'metal', 70000, /one set is 3 times too soft/],
    ['two materials and scaled moduli', 'metal', '3*70000', /^$/],
    ['one material and scaled moduli', 'resin', 9000, /^$/],
    ['one material and wrongly scaled moduli', 'resin', 18000, /2 times too soft/],
  ])('of 2 and 6, with %s', async (_, second, E, doubt) => {
    const elastic =
      '*MATERIAL, NAME=resin\n*ELASTIC\n3000, 0.3\n*MATERIAL, NAME=metal\n*ELASTIC\n70000, 0.3\n';
    const deck = plate('CPE4', HALVES + section(2, 'a', 'resin') + section(6, 'b', second) + elastic);
    const materials = [{ E: 3000, nu: 0.3, Gc: 1 }, { group: 'b', E }]; // prettier-ignore
    expect((await load(deck, { model: { thickness: 2 }, materials })).doubts).toMatch(doubt);
  });

  test("is found in a part's section", async () => {
    expect((await load(CAE_DECK.replace('Steel\n,', 'Steel\n2.5,'), { version: 2 })).model.thickness).toBe(
      2.5,
    );
  });

  test('and scale hold once, in a resumed run and in a run of the result folder', async () => {
    const study = caseOf({ version: 2, mesh: { scale: 0.5, join: false }, time: [{ to: 1, step: 0.25 }] });
    const path = writeCase(study, { 'a.inp': gridDeck('CPE4', [4, 2], [8, 4]) + section(6) });
    const [out, again] = [scratchFolder(), scratchFolder()];
    await run(path, { out, threads: 1, steps: 1 });
    await run(path, { out, threads: 1, steps: 2, resume: true });
    await run(out, { threads: 1, resume: true });
    await run(out, { out: again, threads: 1 });
    for (const folder of [out, again]) {
      expect(readTable(join(folder, 'history.csv'))[3]['right.force_x']).toBeCloseTo(3 * FORCE, 6);
      expect(readFileSync(join(folder, 'case.yaml'), 'utf8')).toMatch('{ file: mesh.msh, join: false }');
    }
  });
});

test("each run of a sweep has the deck's warnings", () => {
  const out = join(scratchFolder(), 'sweep');
  const path = writeCase(caseOf(), { 'a.inp': plate('CAX4', '*EQUATION\n') });
  const { stderr } = crackfield(['sweep', path, '--vary', 'materials.0.E=100', '--jobs', '1', '--out', out]);
  expect(stderr).toMatch(/CAX4/);
  const { warnings } = JSON.parse(readFileSync(join(out, 'run-001', 'summary.json'), 'utf8'));
  expect(warnings.join('\n')).toMatch(/\*EQUATION[^]*CAX4 \(axisymmetric\)/);
});

test.each(['*TIE', '*EQUATION', '*MPC', '*CONTACT PAIR', '*MODEL CHANGE', '*IMPERFECTION'])(
  '%s casts doubt',
  async (keyword) => {
    const { doubts, notes } = await load(plate('CPE4', `${keyword}\n*BOUNDARY\n`));
    expect(doubts).toContain(keyword);
    expect([doubts, notes].map((text) => text.includes('*BOUNDARY'))).toEqual([false, true]);
  },
);

test('two materials are not made one in silence', async () => {
  const deck = plate('CPE4', HALVES + section(1, 'a') + section(1, 'b', 'glass'));
  expect((await load(deck)).doubts).toMatch(/materials STEEL, GLASS/);
  expect((await load(deck, { materials: [...PLATE.materials, { group: 'b', E: 70 }] })).doubts).toBe('');
});

describe('mesh.scale', () => {
  test('scales a .msh, and its copy is not scaled again', async () => {
    const file = gmshText([[0, 0], [20, 0], [20, 10], [0, 10]], [[3, 0, 1, 2, 3, 4]]); // prettier-ignore
    const { out, last } = await simulate(
      caseOf({ mesh: { file: 'a.msh', scale: 0.1 } }),
      {},
      { 'a.msh': file },
    );
    expect(last['right.force_x']).toBeCloseTo(FORCE, 6);
    const { mesh } = await loadMesh(await loadCase(out, [], expect.unreachable), {
      warn: expect.unreachable,
    });
    expect(boundingBox(mesh.points).to).toEqual([2, 1, 0]);
  });

  test('is refused on a grid', async () => {
    await expect(check(writeCase({ ...PLATE, mesh: { ...PLATE.mesh, scale: 2 } }))).rejects.toThrow(
      /mesh.scale: this is only for mesh.file/,
    );
  });
});

describe('richer elements', () => {
  const factorIn = (text) => {
    const [, size, unit] = /about ([\d.]+)(%| times) too stiff/.exec(text);
    return unit === '%' ? 1 + size / 100 : Number(size);
  };
  const material = (nu) => [{ E: 1, nu, Gc: 1 }];
  const solid = { model: { kinematics: '3d' }, materials: material(0.3) };

  test("c3d8i is told by how much it misses beam theory's 0.00625", async () => {
    const out = scratchFolder();
    const { warnings } = await run('test/problems/c3d8i/case.yaml', { out, threads: 1 });
    const deflection = readTable(join(out, 'history.csv'))[0]['right.displacement_y'];
    expect(warnings[0]).toMatch(/C3D8I elements run as plain first-order cells.*1 cell of aspect ratio 5/);
    expect((factorIn(warnings[0]) * deflection) / 0.00625).toBeCloseTo(1, 1);
  });

  // The stiffness of a plain cantilever, over CalculiX's with C3D8I or CPE8R.
  test.each([
    ['C3D8I', [4, 1, 1], solid, 10.39],
    ['C3D8R', [10, 2, 2], solid, 2.546],
    ['C3D8I', [40, 2, 2], solid, 1.135],
    ['CPE4H', [80, 4], { materials: material(0.49) }, 1.791],
  ])(
    '%s in %j cells gets its size, however it is turned or scaled',
    async (type, counts, changes, factor) => {
      for (const [unit, angle] of [
        [1, 0],
        [1e-3, 0.7],
      ]) {
        // prettier-ignore
        const { doubts } = await load(gridDeck(type, [20 * unit, unit, unit], counts, angle), changes);
        expect(doubts).toContain(type);
        expect(factorIn(doubts) / factor).toBeCloseTo(1, 1);
      }
    },
  );

  test.each([
    ['C3D8R', [4, 1, 1], [16, 4, 4], /^$/],
    ['CPE4R', [20, 1], [100, 5], /^$/],
    ['C3D8', [20, 1, 1], [4, 1, 1], /^$/],
    ['C3D8R', [10, 10, 1], [10, 10, 1], /if it bends there/],
    ['C3D8I', [4, 1, 1], [16, 4, 4], /C3D8I .* under 5%/],
  ])('%s of size %j in %j cells casts no doubt', async (type, sizes, counts, note) => {
    const { doubts, notes } = await load(gridDeck(type, sizes, counts), sizes.length === 3 ? solid : {});
    expect(doubts).toBe('');
    expect(notes).toMatch(note);
  });

  test('a .msh of second order gets its size', async () => {
    const points = [[0, 0], [5, 0], [5, 1], [0, 1], [2.5, 0], [5, 0.5], [2.5, 1], [0, 0.5]]; // prettier-ignore
    const { warnings } = await readFiles({ 'a.msh': gmshText(points, [[16, 0, 1, 2, 3, 4, 5, 6, 7, 8]]) });
    expect(warnings).toMatch(/8-node quadrilateral elements run as plain.* about 10 times/);
  });
});

describe('further numbers on a line', () => {
  const SQUARES = gridDeck('CPE4', [2, 1], [2, 1]);
  const read = (from, to) => readFiles({ 'a.inp': SQUARES.replace(from, to) });

  test.each([
    ['2, 1, 0, 0', '2, 1.0, 0.0, ,0.0', /^$/],
    ['2, 1, 0, 0', '2, 1, 0, 0, 0', /^$/],
    ['2, 1, 0, 0', '2,1.,0.,0.,20.', /after the third coordinate.*node 2$/],
    ['1, 1, 2, 5, 4', '1, 1, 2, 5, 4, 9, 10,', /after the 4 nodes of a CPE4.*element 1$/],
  ])('"%s" may be "%s"', async (from, to, warning) => {
    const { mesh, warnings } = await read(from, to);
    expect(mesh).toEqual((await read('', '')).mesh);
    expect(warnings).toMatch(warning);
  });

  test.each([
    ['CPE4', 'CPE3', /has 4 nodes, but the type CPE3 has 3/],
    ['1, 1, 2, 5, 4', '1, 1, 2, 5,', /has 8 nodes/],
    ['2, 1, 0, 0', '2, 1,0, 0,0, 0,0', /decimal point/],
    ['2, 1, 0, 0', '2,1,5,0,5', /decimal point/],
  ])('"%s" may not be "%s"', async (from, to, message) => {
    await expect(read(from, to)).rejects.toThrow(message);
  });
});
