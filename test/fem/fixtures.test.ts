import { describe, expect, test } from 'vitest';
import { check, run } from '../../app/index.ts';
import { PLATE, readTable, scratchFolder, simulate, writeCase } from '../cases.ts';

const [E, NU] = [200, 0.25];
const ROLLERS = PLATE.boundaries.slice(0, 2);
const BACK = { group: 'back', displacement: { z: 0 } };

/** A sheet of 2 × 1 × 3, or a block of 2 × 1 × 1. */
const body = (kinematics, boundaries, more = {}) => ({
  version: 2,
  mesh:
    kinematics === '3d'
      ? { box: { from: [0, 0, 0], to: [2, 1, 1], divisions: [8, 4, 4], cells: 'tensor' } }
      : { rectangle: { from: [0, 0], to: [2, 1], divisions: [24, 12], cells: 'tensor' } },
  model: { kinematics, damage: 'none', ...(kinematics.startsWith('plane') && { thickness: 3 }) },
  materials: [{ E, nu: 0 }],
  boundaries,
  time: [{ to: 1, step: 0.5 }],
  ...more,
});
const expectNear = (value, wanted, part = 1e-7) => expect(Math.abs(value / wanted - 1)).toBeLessThan(part);
/** These models peak at a clamp or in coarse cells, and are told so. */
const otherWarnings = ({ summary }) =>
  summary.warnings.filter((warning) => !warning.includes('largest von Mises stress'));
const expectBalanced = ({ last }) => {
  expect(last.force_imbalance).toBeLessThan(1e-7);
  expectNear(last.external_work, last.elastic_energy);
};

describe('a rigid end', () => {
  test.each(['cholesky', 'ldlt', 'ic0', 'jacobi', 'amg', 'layered'])(
    'bends a sheet evenly under a moment, with %s',
    async (method) => {
      const result = await simulate(
        body(
          'plane-stress',
          [
            { group: 'left', displacement: { x: 0, y: 0 } },
            { group: 'right', rigid: true, moment: { z: '0.1*t' } },
          ],
          {
            solver: { displacement: method },
          },
        ),
      );
      // Square cells with 12 through the height are 1 + 1/288 times too stiff.
      const rotation = (0.1 * 2) / ((E * 3) / 12) / (1 + 1 / 288);
      expectNear(result.last['right.rotation_z'], rotation);
      expectNear(result.last['right.displacement_y'], rotation);
      expectNear(result.last['left.moment_z'], -0.1);
      expect(result.summary.peakAt.column).toBe('right.moment_z');
      expect(otherWarnings(result)).toEqual([]);
      expectBalanced(result);
    },
  );

  test('is a pin if its rotation is not named, and a clamp if it is', async () => {
    const pushed = (more) =>
      simulate(
        body('plane-stress', [
          { group: 'left', displacement: { x: 0, y: 0 } },
          { group: 'right', rigid: true, displacement: { y: '0.01*t' }, ...more },
        ]),
      );
    const [pin, clamp] = [await pushed({}), await pushed({ rotation: { z: 0 } })];
    // Timoshenko's beam, whose shear coefficient is 5/6 at ν = 0.
    const [bending, shear] = [2 ** 3 / ((E * 3) / 12), 2 / ((5 / 6) * (E / 2) * 3)];
    expectNear(pin.last['right.force_y'], 0.01 / (bending / 3 + shear), 0.015);
    expectNear(clamp.last['right.force_y'], 0.01 / (bending / 12 + shear), 0.03);
    expect(pin.last['right.moment_z']).toBeCloseTo(0, 9);
    expectNear(clamp.last['right.moment_z'], -clamp.last['right.force_y']);
    [pin, clamp].forEach(expectBalanced);
  });

  test('takes its force, and gives its motion, at its centre', async () => {
    const result = await simulate(
      body('plane-stress', [
        { group: 'left', displacement: { x: 0, y: 0 } },
        { group: 'right', rigid: true, center: [2, 3], force: { x: '0.04*t' } },
      ]),
    );
    const rotation = (-0.04 * 2.5 * 2) / ((E * 3) / 12) / (1 + 1 / 288);
    expectNear(result.last['right.rotation_z'], rotation);
    expectNear(result.last['right.displacement_x'], (0.04 * 2) / (E * 3) - 2.5 * rotation);
    expectNear(result.last['left.moment_z'], 0.04 * 2.5);
    expectBalanced(result);
  });

  test.each(['3d', 'plane-stress', 'axisymmetric'])(
    'may cross planes of symmetry in %s',
    async (kinematics) => {
      const [side, axis] = kinematics === 'axisymmetric' ? ['top', 'y'] : ['right', 'x'];
      const ends = [
        ...ROLLERS,
        ...(kinematics === '3d' ? [BACK] : []),
        { group: side, rigid: true, displacement: { [axis]: '0.01*t' } },
      ];
      const result = await simulate(body(kinematics, ends));
      const stiffness = { '3d': E / 2, 'plane-stress': (3 * E) / 2, axisymmetric: 4 * Math.PI * E }[
        kinematics
      ];
      expectNear(result.last[`${side}.force_${axis}`], 0.01 * stiffness);
      expectBalanced(result);
    },
  );

  test('twists a block by as much as its torque asks', async () => {
    const twisted = (load) =>
      simulate(
        body('3d', [
          { group: 'left', displacement: { x: 0, y: 0, z: 0 } },
          { group: 'right', rigid: true, ...load },
        ]),
      );
    const turned = await twisted({ rotation: { x: '0.01*t' } });
    const nodal = await simulate(
      body('3d', [
        { group: 'left', displacement: { x: 0, y: 0, z: 0 } },
        { group: 'right', displacement: { x: 0, y: '-0.01*t*(z - 0.5)', z: '0.01*t*(y - 0.5)' } },
      ]),
    );
    expectNear(turned.last['right.moment_x'], nodal.last['right.moment_x']);
    const loaded = await twisted({ moment: { x: `${turned.last['right.moment_x']}*t` } });
    expectNear(loaded.last['right.rotation_x'], 0.01);
    [turned, loaded].forEach(expectBalanced);
  });

  test('leaves multigrid about its usual count of iterations', async () => {
    const mesh = { box: { from: [0, 0, 0], to: [2, 1, 1], divisions: [24, 12, 12] } };
    const count = async (rigid) => {
      const ends = [
        { group: 'left', displacement: { x: 0, y: 0, z: 0 } },
        { group: 'right', rigid, force: { y: 't' } },
      ];
      return (await simulate(body('3d', ends, { mesh, time: PLATE.time, solver: { displacement: 'amg' } })))
        .summary.iterations.displacement;
    };
    expect(await count(true)).toBeLessThan(1.25 * (await count(false)));
  });
});

describe('a support along the normal', () => {
  test('lets a turned bar slide along its slope', async () => {
    const [c, s] = [Math.cos(0.5), Math.sin(0.5)];
    const corners = [
      [0, 0],
      [2, 0],
      [2, 1],
      [0, 1],
    ].map(([x, y]) => [c * x - s * y, s * x + c * y]);
    const result = await simulate(
      body(
        'plane-stress',
        [
          { group: 'rails', displacement: { normal: 0 } },
          { group: 'end', displacement: { normal: '0.01*t' } },
        ],
        {
          mesh: { polygon: { outline: corners, size: 0.25 } },
          groups: { rails: `${c}*x + ${s}*y == 0 or ${c}*y - ${s}*x == 0`, end: `${c}*x + ${s}*y == 2` },
          materials: [{ E, nu: NU }],
        },
      ),
    );
    const force = (E * 3 * 0.01) / 2;
    expectNear(result.last['end.force_x'], c * force);
    expectNear(result.last['end.force_y'], s * force);
    for (const { stress } of result.nodes) expectNear(stress[0], (c * c * force) / 3, 1e-5);
    expectBalanced(result);
  });

  const ring = (boundaries) =>
    body('plane-stress', boundaries, {
      mesh: {
        polygon: {
          outline: { center: [0, 0], radius: 2, name: 'rim' },
          holes: [{ center: [0, 0], radius: 1, name: 'bore' }],
          size: 0.08,
          nodes: { key: [1.5, 0] },
        },
      },
      materials: [{ E, nu: NU }],
    });
  const SHAFT = { group: 'bore', displacement: { normal: '-0.001*t' } };

  test("widens a bore with Lamé's pressure", async () => {
    const result = await simulate(ring([SHAFT, { group: 'key', displacement: { y: 0 } }]));
    const pressure = (0.001 * E) / (5 / 3 + NU);
    expectNear(result.last['bore.force_normal'], -pressure * 2 * Math.PI * 3, 0.005);
    expect(result.summary.peakAt.column).toBe('bore.force_normal');
    expectBalanced(result);
  });

  test('does not stop a ring from turning', () =>
    expect(check(writeCase(ring([SHAFT])))).rejects.toThrow(/free to rotate about \(/));
});

describe('a spring', () => {
  test.each(['none', 'spectral'])(
    'in series with a bar carries its force, with the split %s',
    async (split) => {
      const ends = [
        { group: 'left', spring: { x: 100 } },
        ROLLERS[1],
        { group: 'right', displacement: { x: '-0.01*t' } },
      ];
      const result = await simulate(
        body('plane-strain', ends, {
          model: {
            kinematics: 'plane-strain',
            thickness: 3,
            damage: 'AT1',
            length: 1,
            split,
            residualStiffness: 0,
          },
          materials: [{ E, nu: 0, unbreakable: true }],
        }),
      );
      const force = 0.01 / (1 / 100 + 2 / (3 * E));
      expectNear(result.last['left.force_x'], force);
      expectNear(result.last['left.displacement_x'], -force / 100);
      expectBalanced(result);
    },
  );

  test('can be all that holds a body', async () => {
    const { last } = await simulate(
      body('3d', [
        { group: 'left', spring: { x: 50, y: 50, z: 50 } },
        { group: 'right', force: { x: 't' } },
      ]),
    );
    expectNear(last['right.displacement_x'], 1 / 50 + 2 / E);
  });
});

test.each(['plane-stress', 'axisymmetric', '3d'])(
  'a column in %s shortens under its weight by ρ g L²/2E',
  async (kinematics) => {
    const supports = [...ROLLERS, ...(kinematics === '3d' ? [BACK] : [])];
    const result = await simulate(
      body(kinematics, supports, { gravity: { y: '-2*t' }, materials: [{ E, nu: 0, density: 0.5 }] }),
    );
    const area = { 'plane-stress': 6, axisymmetric: 4 * Math.PI, '3d': 2 }[kinematics];
    expectNear(result.last['gravity.force_y'], -area);
    expectNear(result.last['bottom.force_y'], area);
    for (const { u } of result.nodes.filter(({ y }) => y === 1)) expectNear(u[1], -1 / (2 * E));
    expect(otherWarnings(result)).toEqual([]);
    expectBalanced(result);
  },
);

test('pins, a spring and the weight survive adaptation, and a resumed run repeats', async () => {
  const content = {
    version: 2,
    mesh: {
      polygon: {
        outline: { from: [0, -6], to: [12, 6] },
        holes: [3, -3].map((y, place) => ({ center: [2, y], radius: 1.2, name: ['upper', 'lower'][place] })),
        slits: [
          [
            [0, 0],
            [6, 0],
          ],
        ],
        size: 1.5,
      },
      adapt: { ratio: 0.5 },
    },
    model: { kinematics: 'plane-strain', damage: 'AT1', length: 0.25 },
    materials: [{ E: 3000, nu: 0.3, Gc: 0.3, density: 1e-9 }],
    gravity: { x: 9810 },
    boundaries: [
      { group: 'lower', rigid: true, displacement: { x: 0, y: 0 } },
      { group: 'upper', rigid: true, displacement: { x: 0, y: 't' } },
      { group: 'right', spring: { x: 0.01 } },
    ],
    time: [{ to: 0.15, step: 0.015 }],
  };
  const { history, out } = await simulate(content);
  const nodes = readTable(`${out}/solver.csv`).map((row) => row.nodes);
  expect(nodes.at(-1)).toBeGreaterThan(nodes[5]);
  for (const row of history) {
    expectNear(row['upper.displacement_y'], row.t);
    expect(Math.abs(row['upper.moment_z']) + row.force_imbalance).toBeLessThan(1e-6);
  }
  const [file, parted] = [writeCase(content), scratchFolder()];
  await run(file, { out: parted, threads: 1, steps: 7 });
  await run(file, { out: parted, threads: 1, resume: true });
  expect(readTable(`${parted}/history.csv`)).toEqual(history);
});

const PIN = { group: 'left', rigid: true, displacement: { x: 0, y: 0 } };
test.each([
  [[PIN], /free to rotate about \(0, 0.5\)/],
  [
    [PIN, { group: 'top', rigid: true }],
    /boundaries.1.rigid: the node at \(0, 1\) is in two rigid groups, "left" and "top"/,
  ],
  [
    [{ ...PIN, displacement: { x: 0, y: 't' } }, ROLLERS[1]],
    /no rigid motion of "left".*boundaries.1.displacement.y on "bottom"/,
  ],
  [
    [
      { group: 'left', rigid: true },
      { group: 'LEFT', displacement: { x: 0, y: 0 } },
    ],
    /free to rotate about \(0, 0.5\)/,
  ],
  [[{ group: 'left', rotation: { z: 0 } }], /only a rigid group has a rotation/],
  [[{ ...PIN, rotation: { x: 0 } }], /no rotation about x. Use z/],
  [[{ ...PIN, displacement: { x: 'y*t' } }], /cannot depend on y/],
  [[{ group: 'tip', rigid: true, moment: { z: 1 } }, ...ROLLERS], /only a point or a line/],
  [[{ group: 'left', spring: { x: -1 } }], /must be above 0/],
  [[{ group: 'tip', displacement: { normal: 0 } }], /has no normal/],
])('%j is refused', (boundaries, message) =>
  expect(
    check(writeCase(body('plane-stress', boundaries, { groups: { tip: 'x == 2 and y == 1' } }))),
  ).rejects.toThrow(message),
);

test('gravity needs a density, and a rotation in degrees is warned of', async () => {
  await expect(check(writeCase(body('plane-stress', ROLLERS, { gravity: { y: -1 } })))).rejects.toThrow(
    /has no density/,
  );
  const { summary } = await simulate(
    body('plane-stress', [
      { group: 'left', displacement: { x: 0, y: 0 } },
      { group: 'right', rigid: true, rotation: { z: 0.25 } },
    ]),
  );
  expect(summary.warnings).toContainEqual(
    expect.stringMatching(/"right" turns by 0.25 about z. Rotations are in radians/),
  );
});

test('a support along the normal of a square face is the plain roller, with its sharp tip', async () => {
  const half = (displacement) =>
    simulate(
      body(
        'plane-strain',
        [
          { group: 'ligament', displacement },
          { group: 'top', displacement: { x: 0, y: '0.002*t' } },
        ],
        {
          groups: { ligament: 'y == 0 and x >= 1' },
          model: { kinematics: 'plane-strain', damage: 'AT1', length: 0.17 },
          materials: [{ E, nu: NU, Gc: 0.001 }],
        },
      ),
    );
  const [normal, plain] = [await half({ normal: 0 }), await half({ y: 0 })];
  expect(normal.history[0].max_damage).toBe(1);
  expectNear(normal.last['top.force_y'], plain.last['top.force_y']);
});

test.each([
  [1e9, 1],
  [1, 0],
])('the end of a spring of %f on a straight surface gets %i warning', async (stiffness, count) => {
  const ends = [
    { group: 'ligament', spring: { y: stiffness } },
    { group: 'top', displacement: { x: 0, y: '0.002*t' } },
  ];
  const { warnings } = await check(
    writeCase(body('plane-stress', ends, { groups: { ligament: 'y == 0 and x >= 1' } })),
  );
  expect(warnings.filter((warning) => /ends on a straight surface at \(1, 0\)/.test(warning))).toHaveLength(
    count,
  );
});

test('a rigid region takes no thermal stress, so it acts as its rigid face does', async () => {
  const cooled = (grip, to) =>
    simulate(
      body(
        'plane-stress',
        [
          { group: 'left', displacement: { x: 0, y: 0 } },
          { group: 'grip', rigid: true },
        ],
        {
          mesh: { rectangle: { from: [0, 0], to: [to, 1], divisions: [4 * to, 4] } },
          groups: { grip },
          materials: [{ E, nu: NU, expansion: 1e-5 }],
          temperature: '-100*t',
        },
      ),
    );
  expectNear(
    (await cooled('x >= 2', 3)).last.elastic_energy,
    (await cooled('x == 2', 2)).last.elastic_energy,
  );
});

test('a spring beside a force has its own column, and is warned of once it hides a failure', async () => {
  const { history, summary } = await simulate(
    body('plane-stress', [...ROLLERS, { group: 'right', spring: { x: 1 }, force: { x: '3*t' } }], {
      mesh: { rectangle: { from: [0, 0], to: [2, 0.25], divisions: [16, 2] } },
      model: { kinematics: 'plane-stress', damage: 'AT1', length: 0.25 },
      materials: [{ E, nu: 0, Gc: 0.2 }],
      time: [{ to: 1, step: 0.25 }],
    }),
  );
  expectNear(history[0]['right.force_x'], 0.75);
  expectNear(history[0]['right-spring.force_x'], -0.75 / (1 + (E * 0.25) / 2), 1e-6);
  expect(summary.warnings).toContainEqual(expect.stringMatching(/the springs have taken over/));
});

test.each([
  [-9810, 7.85e-9, []],
  [-9.81, 7.85e-9, [/the Earth's is 9,?810/]],
  [-9810, 7.85e-6, [/In those units steel has 7.85e-9/]],
])('a gravity of %f and a density of %f in N and mm get their warnings', async (y, density, messages) => {
  const content = body('plane-stress', ROLLERS, {
    units: { length: 'mm', force: 'N' },
    gravity: { y },
    materials: [{ E, nu: 0, density }],
  });
  const { warnings } = await check(writeCase(content));
  expect(warnings.filter((warning) => /gravity|density/.test(warning))).toEqual(
    messages.map((message) => expect.stringMatching(message)),
  );
});

test('a density that varies in time is refused', () =>
  expect(
    check(
      writeCase(
        body('plane-stress', ROLLERS, { gravity: { y: -1 }, materials: [{ E, nu: 0, density: 't' }] }),
      ),
    ),
  ).rejects.toThrow(/cannot depend on t/));

test('a plate that is heated in a rigid rim has one stress, in its corners too', async () => {
  const { nodes } = await simulate(
    body('plane-stress', [{ group: 'rim', rigid: true, displacement: { x: 0, y: 0 }, rotation: { z: 0 } }], {
      mesh: PLATE.mesh,
      groups: { rim: 'x == 0 or x == 2 or y == 0 or y == 1' },
      materials: [{ E, nu: NU, expansion: 1e-5 }],
      temperature: '100*t',
    }),
  );
  for (const { stress } of nodes) expectNear(stress[0], (-E * 1e-3) / (1 - NU), 1e-6);
});
