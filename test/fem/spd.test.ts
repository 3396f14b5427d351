import { describe, expect, test } from 'vitest';
import { check, NumericalError } from '../../app/index.ts';
import { Study } from '../../app/run/study.ts';
import { gmshText, PLATE, simulate, writeCase } from '../cases.ts';

const pinned = (base, pins) => ({
  ...base,
  groups: Object.fromEntries(pins.map(([where], index) => [`pin${index}`, where])),
  boundaries: pins.map(([, axes], index) => ({
    group: `pin${index}`,
    displacement: Object.fromEntries([...axes].map((axis) => [axis, 0])),
  })),
});
const verdict = (content, files = {}) =>
  check(writeCase(content, files), { threads: 1 }).then(
    () => 'ready',
    (error) => error.message,
  );

describe('supports', () => {
  const BLOCK = {
    ...PLATE,
    mesh: { box: { from: [0, 0, 0], to: [2, 2, 2], divisions: [2, 2, 2] } },
    model: { kinematics: '3d', length: 9 },
  };
  const PANEL = { ...PLATE, model: { kinematics: 'anti-plane', length: 1 } };

  test.each([
    [PLATE, [['x == 0', 'x']], /the body is free to move along y\./],
    [PLATE, [['x == 2 and y == 1', 'xy']], /free to rotate about \(2, 1\)\./],
    [
      PLATE,
      [
        ['y == 0', 'x'],
        ['x == 0.5', 'y'],
      ],
      /free to rotate about \(0.5, 0\)\./,
    ],
    [PLATE, [], /free to move along x, move along y, and rotate about/],
    [
      PLATE,
      [
        ['x == 0 and y == 0', 'xy'],
        ['x == 2 and y == 0', 'y'],
      ],
      /ready/,
    ],
    [PANEL, [], /free to move along z\./],
    [PANEL, [['x == 0 and y == 0', 'z']], /ready/],
    [BLOCK, [['y == 0 and z == 2', 'xyz']], /free to rotate about the axis along x through \(1, 0, 2\)\./],
    [
      BLOCK,
      [['x == y and y == z', 'xyz']],
      /the axis along \(0.57735, 0.57735, 0.57735\) through \(1, 1, 1\)/,
    ],
    [
      BLOCK,
      [
        ['x == 0', 'x'],
        ['y == 0', 'y'],
        ['z == 0', 'z'],
      ],
      /ready/,
    ],
  ])('case %#', async (base, pins, expected) => {
    expect(await verdict(pinned(base, pins))).toMatch(expected);
  });

  test('one pin among a thousand rollers counts, wherever it is', async () => {
    const long = { ...PLATE, mesh: { rectangle: { from: [0, 0], to: [1000, 1], divisions: [1000, 1] } } };
    const rollers = ['y == 0', 'y'];
    for (const x of [501, 502])
      expect(await verdict(pinned(long, [rollers, [`x == ${x} and y == 0`, 'x']]))).toBe('ready');
    expect(await verdict(pinned(long, [rollers]))).toMatch(/free to move along x\./);
  });

  test('a tiny body far from the origin is judged the same', async () => {
    const tiny = {
      ...PLATE,
      mesh: { rectangle: { from: [1, 1], to: [1.000002, 1.000001], divisions: [4, 2] } },
    };
    expect(await verdict(tiny)).toBe('ready');
    expect(await verdict({ ...tiny, boundaries: PLATE.boundaries.slice(0, 1) })).toMatch(/move along y/);
  });

  const fromFile = { ...PLATE, mesh: { file: 'two.msh' } };
  const POINTS = [
    [0, 0],
    [1, 1],
    [0, 1],
    [2, 0],
    [2, 1],
    [1.5, 0.5],
  ];
  const hinged = {
    'two.msh': gmshText(POINTS, [
      [2, 0, 1, 2, 3],
      [2, 0, 2, 4, 5],
    ]),
  };

  test('a loose piece is named by a place in it', async () => {
    const apart = {
      'two.msh': gmshText(POINTS, [
        [2, 0, 1, 2, 3],
        [2, 0, 6, 4, 5],
      ]),
    };
    expect(await verdict(pinned(fromFile, [['x == 0', 'xy']]), apart)).toMatch(
      /in 2 pieces.*holds \(1.83333, 0.5\) is free to move/,
    );
  });

  test('a piece that hangs by one node can swing about it', async () => {
    expect(await verdict(pinned(fromFile, [['x == 0', 'xy']]), hinged)).toMatch(
      /is free to rotate about \(1, 1\)\./,
    );
  });

  test('a three-hinged arch stands, unless its hinges are in line', async () => {
    expect(await verdict(pinned(fromFile, [['y == 0', 'xy']]), hinged)).toBe('ready');
    expect(await verdict(pinned(fromFile, [['y == 1 and x != 1', 'xy']]), hinged)).toMatch(/free to rotate/);
  });
});

test.each([
  [{ E: 1, nu: 0.5, Gc: 1 }, /materials.0.nu: nu is 0.5.*between -1 and 0.5/],
  [{ E: 1, nu: -1, Gc: 1 }, /nu is -1/],
  [{ E: 0, nu: 0, Gc: 1 }, /E is 0. It must be above 0/],
  [{ E: '1 - x', nu: 0, Gc: 1 }, /E is -0.\d+ at \(1.\d+, /],
  [{ lambda: -1, mu: 1, Gc: 1 }, /positive bulk modulus/],
  [{ lambda: -0.5, mu: 1, Gc: 1 }, /ready/],
  [{ E: 1, nu: 0, Gc: -2 }, /Gc is -2/],
  [{ mu: 1, Gc: 1 }, /has no lambda/],
  [{ E: 1, mu: 1, Gc: 1 }, /given in two ways/],
])('the material %j', async (material, expected) => {
  expect(await verdict({ ...PLATE, materials: [material] })).toMatch(expected);
});

describe('full damage', () => {
  test('needs a residual stiffness at the start', async () => {
    expect(await verdict({ ...PLATE, initialDamage: 'x == 1' })).toMatch(/no residual stiffness/);
    expect(
      await verdict({ ...PLATE, initialDamage: 1, model: { ...PLATE.model, residualStiffness: 1e-7 } }),
    ).toBe('ready');
    expect(await verdict({ ...PLATE, initialDamage: 'x' })).toMatch(
      /the damage is 1.*(between 0 and 1|residual)/,
    );
  });

  test('without one, a crack that frees a piece ends the run', async () => {
    const torn = simulate({
      ...PLATE,
      groups: { weak: '0.5 <= x <= 1.25' },
      model: { ...PLATE.model, length: 1e-4, irreversibility: 'clamp' },
      materials: [
        { E: 200, nu: 0, Gc: 1e-4 },
        { group: 'weak', E: 1e-3, Gc: 1e-12 },
      ],
      boundaries: [
        { group: 'left', displacement: { x: 0, y: 0 } },
        { group: 'right', traction: { x: 1e-2 } },
      ],
      time: [{ to: 9, step: 1 }],
      coupling: { scheme: 'single-pass' },
    });
    await expect(torn).rejects.toThrow(NumericalError);
    await expect(torn).rejects.toThrow(/step \d .*residualStiffness/);
  });

  test('without one, wholly broken cells carry nothing, and the piece that they free is named', async () => {
    const file = writeCase({ ...PLATE, boundaries: [{ group: 'left', displacement: { x: 0, y: 0 } }] });
    const stepping = Study.with(file, [], { threads: 1 }, ({ simulation }) => {
      const { mesh } = simulation.fields;
      const damage = simulation.stage.damage.committed;
      damage.set(damage.map((_, node) => Number([1, 1.25].includes(mesh.points[3 * node]))));
      simulation.stage.damage.trial.set(damage);
      return simulation.steps().next();
    });
    await expect(stepping).rejects.toThrow(/cut the body.*24 cells.*free to move along x/);
  });
});

test('the spectrum leaves out the supported rows', async () => {
  const { spectrum } = await check(
    writeCase({
      ...PLATE,
      mesh: { rectangle: { from: [0, 0], to: [1, 1], divisions: [20, 20] } },
      model: { kinematics: 'anti-plane', length: 1, residualStiffness: 0 },
      materials: [{ mu: 1000, Gc: 1 }],
      boundaries: ['left', 'right', 'top', 'bottom'].map((group) => ({ group, displacement: { z: 0 } })),
    }),
    { spectrum: true },
  );
  // On this mesh the stiffness matrix is μ times the five-point Laplacian.
  expect(spectrum.displacement.lambdaMin / (4000 * (1 - Math.cos(Math.PI / 20)))).toBeCloseTo(1, 5);
  expect(spectrum.displacement.lambdaMax / (4000 * (1 + Math.cos(Math.PI / 20)))).toBeCloseTo(1, 4);
  expect(spectrum.damage.lambdaMin).toBeGreaterThan(0);
});
