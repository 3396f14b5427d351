// Loads, materials, cracks and curves that the mesh does not carry as they were written.
import { describe, expect, test } from 'vitest';
import { findMesh } from '../../../app/workflows/mesh/find-mesh.ts';
import { writeCase } from '../../cases.ts';
import { lacksGmsh, readFiles } from '../../meshes/mesh-files.ts';

const STEEL = { E: 1000, nu: 0.3, Gc: 1 };
const grid = (cells = 'tensor') => ({ rectangle: { from: [0, 0], to: [20, 10], divisions: [16, 8], cells } });
const BOX = {
  mesh: { box: { from: [0, 0, 0], to: [20, 10, 5], divisions: [16, 8, 2] } },
  model: { kinematics: '3d', length: 1 },
};

async function warningsOf(more, files = {}) {
  const content = {
    version: 2,
    mesh: grid(),
    model: { kinematics: 'plane-stress', length: 1 },
    materials: [STEEL],
    boundaries: [{ group: 'left', displacement: { x: 0, y: 0 } }],
    time: [{ to: 1, step: 1 }],
    ...more,
  };
  const warnings = [];
  await findMesh(writeCase(content, files), [], { warn: (warning) => warnings.push(warning) });
  return warnings.join('\n');
}
const QUIET = /^$/;

test.each([
  ['y == 10 and 8 <= x <= 12', {}, /a length of 2.5, but its expression covers about 4,/],
  ['y == 10 and 8 <= x <= 12', BOX, /an area of 12.5, but its expression covers about (20|19.9|20.1),/],
  ['y == 10 and 7.5 <= x <= 12.5', BOX, QUIET],
  ['x > 19.5', {}, QUIET],
  ['x > 19.5', BOX, QUIET],
  ['x == 20 or y == 10', BOX, QUIET],
])('a pressure on %s', async (g, more, expected) => {
  const boundaries = [{ group: 'g', pressure: 1 }];
  expect(await warningsOf({ groups: { g }, boundaries, ...more })).toMatch(expected);
});

test.each([
  ['x >= 10', /a region of 64 cells, but its force acts only on its 24 boundary edges/],
  ['10 < x < 20 and 0 < y < 10', QUIET],
  ['x >= 18.75', QUIET],
])('a force on %s', async (g, expected) => {
  const boundaries = [{ group: 'g', force: { y: 1 } }];
  expect(await warningsOf({ groups: { g }, boundaries })).toMatch(expected);
});

test.each([
  [
    [{ group: 'a', E: 5 }, STEEL],
    /no cell gets the E of materials.0 \(group "a"\).*materials.1 \(all cells\)/,
  ],
  [[STEEL, { group: 'a', E: 5, Gc: 2 }, { lambda: 1, mu: 1 }], /the E of materials.1/],
  [[STEEL, { group: 'a', E: 5 }, { group: 'b', E: 6 }], QUIET],
  [[{ group: 'a', nu: 0.3 }, STEEL], QUIET],
])('overriding in %j', async (materials, expected) => {
  expect(await warningsOf({ groups: { a: 'x < 10', b: 'x > 10' }, materials })).toMatch(expected);
});

test.each([
  ['if(abs(y - 5) < 0.05, 1, 2)', {}, /its area is about (2|1.9|2.1), and no cell gets it/],
  ['if(abs(y - 5) < 0.05, 1, 2)', BOX, /no cell gets it/],
  ['if(abs(y - 5) > 0.05, 1, 2)', {}, /leaves out a region/],
  ['if(y < 4.9, 1, if(y < 5.1, 2, 3))', {}, /no cell gets it/],
  ['1 + 5 * (y > 4.9) * (y < 5.1)', {}, /no cell gets it/],
  ['if(x < 10 or abs(y - 5) < 0.05, 1, 2)', {}, /no cell gets it/],
  ['if(abs(y - 0.37 * x - 1) < 0.3, 1, 2)', {}, /separate pieces/],
  ['if(5 < y < 6.25, 1, 2)', {}, QUIET],
  ['if(abs(y - 0.3 * x - 2) < 2, 1, 2)', BOX, QUIET],
  ['if(hypot(x - 9, y - 5) < 3, 1, 2 + x)', {}, QUIET],
])('Gc = %s', async (Gc, more, expected) => {
  expect(await warningsOf({ materials: [{ ...STEEL, Gc }], ...more })).toMatch(expected);
});

test('a thin group of a material is named', async () => {
  const materials = [STEEL, { group: 'glue', E: 1 }];
  expect(await warningsOf({ groups: { glue: 'abs(y - 5.6) < 0.1' }, materials })).toMatch(
    /"glue" marks a region that is too thin.*its cells have 25/,
  );
});

test('sections of one name are told apart by their instances', async () => {
  const part = (name, x, thickness) =>
    `*Part, name=${name}\n*Node\n1,${x},0\n2,${x + 1},0\n3,${x},1\n*Element, type=CPS3, elset=ALL\n1,1,2,3\n` +
    `*Solid Section, elset=ALL, material=M\n${thickness},\n*End Part\n`;
  const instance = (name) => `*Instance, name=${name}-1, part=${name}\n*End Instance\n`;
  const deck = `${part('A', 0, 2)}${part('B', 5, 4)}*Assembly, name=X\n${instance('A')}${instance('B')}*End Assembly\n`;
  expect(await warningsOf({ mesh: { file: 'm.inp' } }, { 'm.inp': deck })).toMatch(
    /2 in A-1.ALL, 4 in B-1.ALL/,
  );
});

describe.skipIf(lacksGmsh())('with Gmsh', () => {
  const PLATE = `SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 4, 4};
Point(5) = {1, 2, 0}; Point(6) = {3, 2, 0}; Line(5) = {5, 6}; Curve{5} In Surface{1}; MeshSize{:} = 0.5;
Physical Surface("body", 1) = {1}; Physical Curve("crack", 2) = {5};\n`;
  const SPLIT = 'Plugin(Crack).Dimension = 1; Plugin(Crack).PhysicalGroup = 2; Plugin(Crack).Run;\n';
  const ofScript = (script) => warningsOf({ mesh: { file: 'm.geo' } }, { 'm.geo': script });

  test('a crack must be split, after meshing', async () => {
    expect(await ofScript(PLATE)).toMatch(/"crack" lies inside the body/);
    expect(await ofScript(`${PLATE}Mesh 2;\n${SPLIT}`)).toBe('');
    await expect(ofScript(PLATE + SPLIT)).rejects.toThrow(/put Mesh 2; before it/);
  });

  test('a round bar of seven sides lacks 1 − sin θ / θ of its section', async () => {
    const bar = 'SetFactory("OpenCASCADE"); Cylinder(1) = {0, 0, 0, 0, 0, 20, 5}; MeshSize{:} = 5;\n';
    expect((await readFiles({ 'm.geo': bar }, { size: 5 })).warnings).toMatch(
      /only 7 cells.* 13% too little/,
    );
  });
});
